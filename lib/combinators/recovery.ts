import { GrammarError } from '../core/errors/grammar-error.js'
import type { AnyParser, Needs, Parser } from '../core/graph/parser.js'
import { attempt, eof, lookAhead } from '../prim/control.js'
import { offset } from '../prim/offset.js'
import { type Failed, recovering, type RecoveryStrategy, skipOne, skipTo } from '../prim/recovery.js'
import { gen } from '../prim/rules.js'
import { choice, firstOf } from '../prim/structure.js'
import { checkedList, checkedParser } from './arguments.js'
import { option } from './optional.js'
import { skipManyTill } from './repetition.js'

/** Where `recover` goes on after an error. It needs `until`, `brackets` or both. */
export interface RecoveryOptions<B, S = unknown, I = string> {
  /** The value in place of what could not be parsed. */
  readonly fallback: B
  /**
   * Skip past the first match of this at or after the error, or after a value that `filter` turned down. To leave the
   * match unread, wrap it in `lookAhead`.
   */
  readonly until?: Parser<unknown, S, I> | undefined
  /**
   * Pairs of an opening and a closing bracket, counted from the start of the parser. Alone: skip past the brackets
   * around the error. With `until`: look for it outside brackets only. A closing bracket that the parser did not
   * open ends the skip, and is left unread.
   */
  readonly brackets?: readonly (readonly [open: Parser<unknown, S, I>, close: Parser<unknown, S, I>])[] | undefined
  /** What to skip whole, such as strings and comments, so that nothing inside counts. */
  readonly opaque?: Parser<unknown, S, I> | undefined
}

type Options = RecoveryOptions<unknown>

function toSynchroniser(until: Parser<unknown>, { fallback, opaque }: Options): RecoveryStrategy {
  const piece = opaque === undefined ? skipOne : firstOf(opaque, skipOne)
  const skip = skipManyTill(piece, attempt(until).or(eof)).as(fallback)
  if (opaque === undefined) return { from: 'readTo', skip: () => skip }
  // The error may lie inside a string, and only reading from the start tells where strings begin.
  const upTo = ({ readTo }: Failed): AnyParser =>
    gen(function* () {
      while ((yield* offset) < readTo) yield* piece
      return yield* skip
    })
  return { from: 'start', skip: upTo }
}

interface Bracket {
  readonly pair: number
  readonly opens: boolean
}

function pastBrackets(pairs: NonNullable<Options['brackets']>, { fallback, until, opaque }: Options): RecoveryStrategy {
  const closing = firstOf(...pairs.map(([, close], pair) => checkedParser(close).as<Bracket>({ pair, opens: false })))
  const opening = firstOf(...pairs.map(([open], pair) => checkedParser(open).as<Bracket>({ pair, opens: true })))
  const whole = opaque === undefined ? [] : [attempt(opaque).as('other' as const)]
  const piece = choice(eof.as('end' as const), ...whole, opening, closing, skipOne.as('other' as const))
  const isOver = option(false, firstOf(...(until === undefined ? [] : [until]), lookAhead(closing)).as(true))

  /** `ends` has where the groups end that were skipped before, so that nested recoveries stay linear. */
  function* skip(
    { errorOffset, readTo }: Failed,
    ends: Map<number, number>,
  ): Generator<Needs<unknown, string>, unknown, unknown> {
    const open: { readonly pair: number; readonly start: number }[] = []
    const openCounts = pairs.map(() => 0)
    for (let hasClosed = false, isPastGroup = false; ;) {
      const start = yield* offset
      if (open.length === 0 && start >= errorOffset) {
        isPastGroup ||= hasClosed && until === undefined
        if (start >= readTo && (isPastGroup || (yield* isOver))) return fallback
      }
      hasClosed = ends.has(start)
      const found = yield* hasClosed ? skipTo(ends.get(start)!).as('other' as const) : piece
      if (found === 'end') {
        for (const group of open) ends.set(group.start, start)
        return fallback
      }
      if (found === 'other') continue
      if (found.opens) {
        open.push({ pair: found.pair, start })
        openCounts[found.pair]!++
      } else if (openCounts[found.pair]! > 0) {
        let group
        do openCounts[(group = open.pop()!).pair]!--
        while (group.pair !== found.pair)
        ends.set(group.start, yield* offset)
        hasClosed = true
      }
    }
  }

  return { from: 'start', skip: (failed, ends) => gen(() => skip(failed, ends)) }
}

/**
 * `parser`, but if it fails having consumed input, or under a `cut`, the error is noted, input is skipped and the
 * parse goes on with `fallback`. The result is then a failure with all its `errors` and the `partial` value. The skip
 * also ends at the end of the input; if it gets nowhere, the failure stands. Under `parallel` nothing is recovered.
 *
 * @example
 * const statement = P.seq(P.letter, P.digit).thenSkip(P.char(';'))
 * const result = P.parse(P.many(P.recover(statement, { until: P.char(';'), fallback: null })), 'a?;b2;c!;')
 * !result.ok && result.errors.map((error) => error.offset) // => [1, 7]
 * !result.ok && result.partial // => [null, ['b', '2'], null]
 */
export function recover<A, B, S1, I1, S2 = unknown, I2 = unknown>(
  parser: Parser<A, S1, I1>,
  options: RecoveryOptions<B, S2, I2>,
): Parser<A | B, S1 & S2, I1 & I2>
export function recover(parser: Parser<unknown>, options: Options): Parser<unknown> {
  const { until, brackets = [] } = options ?? {}
  for (const pair of checkedList(brackets, 'recover', 'pairs of brackets'))
    checkedList(pair, 'A pair of brackets', 'two parsers')
  if (brackets.length > 0) return recovering(parser, pastBrackets(brackets, options))
  if (until !== undefined) return recovering(parser, toSynchroniser(until, options))
  throw new GrammarError('recover needs to know how far to skip. Give it until, brackets or both.')
}
