// What a parser needs, a state and a kind of input, follows it through every way of building.

import * as P from 'fourfold'
import { typeOf } from './type-of.js'

const bump = P.modifyState((n: number) => n + 1)
const counted = P.letter.thenSkip(bump)

typeOf(counted).is<P.Parser<string, number>>()
typeOf(P.seq(P.digit, bump)).is<P.Parser<[string, undefined], number>>()
typeOf(P.choice(P.digit, counted)).is<P.Parser<string, number>>()
typeOf(P.digit.chain(() => counted)).is<P.Parser<string, number>>()
typeOf(P.sepBy(P.digit, counted)).is<P.Parser<string[], number>>()
typeOf(P.compile(P.attempt(P.lazy(() => counted)))).is<P.Parser<string, number>>()
typeOf(
  P.gen(function* () {
    yield* P.digit
    return yield* P.getState<number>()
  }),
).is<P.Parser<number, number>>()

typeOf(P.parse(counted, '', { state: 0 })).is<P.Result<string, number>>()
// @ts-expect-error: no options
P.parse(counted, '')
// @ts-expect-error: no options
P.parsePrefix(counted, '')
// @ts-expect-error: no options
P.parseOrThrow(counted, '')
// @ts-expect-error: no options
P.parseAsync(counted, '')
// @ts-expect-error: no state among the options
P.parse(counted, '', { source: 'a.txt' })
// @ts-expect-error: a state of another type
P.parse(counted, '', { state: 'none' })
// @ts-expect-error: an annotation cannot hide the state
export const hidden: P.Parser<string> = counted
// @ts-expect-error: no state suits both parts
P.parse(P.seq(counted, P.getState<string>()), '', { state: 0 })

// A parser that needs no state fits where one is on offer, and two parts can each ask for a field.
export const relaxed: P.Parser<string, number> = P.letter
const both = P.seq(P.getState<{ depth: number }>(), P.getState<{ name: string }>())
P.parse(both, '', { state: { depth: 0, name: '' } })
// @ts-expect-error: a field is missing
P.parse(both, '', { state: { depth: 0 } })

const bytes = new Uint8Array()
const token = P.anyToken<number>()

P.parse(P.letter, bytes)
P.parse(P.seq(P.uint8, P.position, P.eof), bytes)
P.parse(P.many(token), [1])
typeOf(P.parseOrThrow(P.capture(P.uint8), bytes)).is<Uint8Array>()
// @ts-expect-error: bytes are not text
P.parse(P.uint8, '')
// @ts-expect-error: text is not tokens
P.parse(P.letter, ['a'])
// @ts-expect-error: tokens of another type
P.parse(token, ['a'])
// @ts-expect-error: a byte parser in a text grammar
P.parse(P.seq(P.letter, P.uint8), '')
// @ts-expect-error: a text parser in a byte grammar
P.parse(P.seq(P.letter, P.uint8), bytes)
// @ts-expect-error: a byte parser in a text grammar
export const mixed: P.Parser<number> = P.letter.skipThen(P.uint8)
const mixedBlock = P.gen(function* () {
  yield* P.letter
  yield* token
})
// @ts-expect-error: a token parser in a text grammar
P.parse(mixedBlock, '')
