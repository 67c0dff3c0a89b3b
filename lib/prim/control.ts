import { errorOf } from '../core/errors/pending-error.js'
import { EOF } from '../core/execute.js'
import { labelled, newLeaf, newNode, nodeOf, parserOf } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { shared } from '../core/graph/shared.js'
import { enterAttempt } from '../core/machine/attempt.js'
import { matchFail, matchSucceed } from '../core/machine/leaves.js'
import { enterLookAhead, enterNotFollowedBy } from '../core/machine/look-ahead.js'
import { enterCapture } from '../core/machine/sequencing.js'

const succeeding = (_anchor: Node, value: unknown): Node => newLeaf('succeed', matchSucceed, value)
const attempting = (node: Node): Node => newNode('attempt', enterAttempt, node, null)
const lookingAhead = (node: Node): Node => newNode('lookAhead', enterLookAhead, node, null)
const forbidding = (node: Node): Node => newNode('notFollowedBy', enterNotFollowedBy, node, null)
const capturing = (node: Node): Node => newNode('capture', enterCapture, node, null)

/**
 * Gives `value` and consumes nothing.
 *
 * @example
 * P.parseOrThrow(P.succeed(1), '') // => 1
 */
export const succeed = <A>(value: A): Parser<A, unknown, unknown> => parserOf(shared(succeeding, EOF, value))

/**
 * Fails with `message`, consuming nothing. `data` is yours, and comes back in the error's `data`.
 *
 * @example
 * const result = P.parse(P.fail('not yet', { code: 501 }), '')
 * !result.ok && [result.error.messages, result.error.data] // => [['not yet'], [{ code: 501 }]]
 */
export const fail = (message: string, data?: unknown): Parser<never, unknown, unknown> =>
  parserOf(newLeaf('fail', matchFail, errorOf({ expected: [], message, data })))

/**
 * The end of the input.
 *
 * @example
 * P.parsePrefix(P.digit.thenSkip(P.eof), '12').ok // => false
 */
export const eof: Parser<undefined, unknown, unknown> = /* @__PURE__ */ parserOf(EOF)

/**
 * Parsec's `try`: if `parser` fails, it counts as having consumed nothing, so a `choice` moves on.
 *
 * @example
 * const pair = P.seq(P.digit, P.char(':'), P.digit)
 * P.parseOrThrow(P.choice(P.attempt(pair), P.digit), '4') // => '4'
 */
export const attempt = <A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> =>
  parserOf(shared(attempting, nodeOf(parser), null))

/**
 * Gives the value of `parser` and puts the input and the state back.
 * If `parser` fails having consumed input, so does this.
 *
 * @example
 * P.parseOrThrow(P.seq(P.lookAhead(P.digit), P.anyChar), '1') // => ['1', '1']
 */
export const lookAhead = <A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> =>
  parserOf(shared(lookingAhead, nodeOf(parser), null))

/**
 * Succeeds only where `parser` fails. It never consumes input and adds nothing to what is expected.
 *
 * @example
 * P.parsePrefix(P.string('if').thenSkip(P.notFollowedBy(P.letter)), 'iffy').ok // => false
 */
export const notFollowedBy = <S, I>(parser: Parser<unknown, S, I>): Parser<undefined, S, I> =>
  parserOf(shared(forbidding, nodeOf(parser), null))

/** A stretch of an input of type `I`. */
export type Slice<I> = unknown extends I ? string : I

/**
 * The stretch of input that `parser` matched, in place of its value. Bytes are not copied.
 *
 * @example
 * P.parseOrThrow(P.capture(P.seq(P.letter, P.many(P.digit))), 'a12') // => 'a12'
 */
export const capture = <S, I>(parser: Parser<unknown, S, I>): Parser<Slice<I>, S, I> =>
  parserOf(shared(capturing, nodeOf(parser), null))

/**
 * Keeps `parser` out of what is expected: where it starts, and where it could have gone on.
 *
 * @example
 * const result = P.parse(P.seq(P.hidden(P.many(P.char(' '))), P.digit), ' x')
 * !result.ok && result.error.expected // => ['digit']
 */
export const hidden = <A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> =>
  parserOf(shared(labelled, nodeOf(parser), null))
