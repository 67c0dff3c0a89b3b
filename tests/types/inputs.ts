// Tokens narrow, and chunks must be of the kind that the grammar reads.

import { createReadStream } from 'node:fs'
import * as P from 'fourfold'
import { typeOf } from './type-of.js'

type Numeral = { type: 'number'; value: number }
type Token = Numeral | { type: 'plus' }

const numeral = P.token((token: Token) => token.type === 'number')
typeOf(numeral).is<P.Parser<Numeral, unknown, readonly Token[]>>()
typeOf(P.capture(P.many(numeral))).is<P.Parser<readonly Token[], unknown, readonly Token[]>>()
typeOf(P.lengthPrefixed(P.uint64LE)).is<P.Parser<Uint8Array, unknown, Uint8Array>>()
typeOf(P.digit.skipThen(P.lift(async () => 1))).is<P.Parser<number>>()

declare const tokens: Token[]
declare const web: ReadableStream<Uint8Array>
const counted = P.digit.thenSkip(P.modifyState((count: number) => count + 1))

typeOf(P.parseStream(P.digit, web, { signal: AbortSignal.timeout(1) })).is<Promise<P.Result<string>>>()
typeOf(P.parseEach(counted, createReadStream('a'), { state: 0 })).is<AsyncIterableIterator<P.Result<string, number>>>()
P.parseEach(numeral, [tokens], { tokens: { describe: (token) => token.type } })

// @ts-expect-error -- these are not the grammar's tokens
P.parse(numeral, [1, 2])
// @ts-expect-error -- a byte grammar cannot read strings
P.parseStream(P.uint8, ['a'])
// @ts-expect-error -- the state is missing
P.parseEach(counted, ['1'])
// @ts-expect-error -- the state is missing
P.parseAsync(counted, '1')
