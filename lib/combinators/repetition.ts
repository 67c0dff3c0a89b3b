import { GrammarError } from '../core/errors/grammar-error.js'
import { ambient } from '../core/graph/ambient.js'
import { isNode } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { fail, succeed } from '../prim/control.js'
import { folding, loop } from '../prim/loop.js'

/**
 * Zero or more `item`s. It fails if an item fails having consumed input.
 * An item that succeeds without consuming is a `GrammarError`.
 *
 * @example
 * P.parseOrThrow(P.many(P.digit), '12') // => ['1', '2']
 */
export const many = <A, S, I>(item: Parser<A, S, I>): Parser<A[], S, I> => loop(item, {})

/**
 * As `many`, with at least one item.
 *
 * @example
 * P.parse(P.many1(P.digit), '').ok // => false
 */
export const many1 = <A, S, I>(item: Parser<A, S, I>): Parser<A[], S, I> => loop(item, { min: 1 })

/**
 * As `many`, keeping no values.
 *
 * @example
 * P.parseOrThrow(P.skipMany(P.char('0')).skipThen(P.digit), '007') // => '7'
 */
export const skipMany = <S, I>(item: Parser<unknown, S, I>): Parser<undefined, S, I> =>
  loop(item, { collect: 'nothing' })

/**
 * As `many`, folding the values as they come. Every run starts from the same `initial`, so `step` must return a
 * new value and not change the old one.
 *
 * @example
 * P.parseOrThrow(P.foldMany(P.digit, 0, (sum, d) => sum + Number(d)), '123') // => 6
 */
export const foldMany = <A, B, S, I>(
  item: Parser<A, S, I>,
  initial: B,
  step: (accumulator: B, item: A) => B,
): Parser<B, S, I> => loop(item, { collect: folding(succeed(initial), step) })

const isCount = (times: number): boolean => Number.isInteger(times) && times >= 0

/** During a parse the number has most likely come from the input, and bad input never throws. */
function refusal(errorMessage: string, mistake: string): Parser<never, unknown, unknown> {
  if (ambient.parsing) return fail(errorMessage)
  throw new GrammarError(mistake)
}

const badCount = (taker: string, times: number): Parser<never, unknown, unknown> => {
  if (isNode(times)) throw new GrammarError(`${taker} takes the parser last, after the count.`)
  return refusal(
    `${String(times)} is not a possible count`,
    `${taker} takes a whole number, 0 or more, but got ${String(times)}.`,
  )
}

/**
 * Exactly `times` `item`s. It fails having consumed input if it runs out after the first.
 * A count worked out during the parse that is not a whole number, 0 or more, is a failure too.
 *
 * @example
 * P.parseOrThrow(P.count(2, P.digit), '12') // => ['1', '2']
 */
export function count<A, S, I>(times: number | bigint, item: Parser<A, S, I>): Parser<A[], S, I> {
  // The 64-bit readers give a `bigint`. One too large to convert exactly is more than any input holds.
  const exact = typeof times === 'bigint' ? Number(times) : times
  return isCount(exact) ? loop(item, { min: exact, max: exact }) : badCount('count', exact)
}

/**
 * `item`s up to the first `end`, which it consumes. `end` is tried before each item, so if it can fail after
 * consuming, wrap it in `attempt`.
 *
 * @example
 * P.parseOrThrow(P.manyTill(P.anyChar, P.string('-->')), 'a-b-->') // => ['a', '-', 'b']
 */
export const manyTill = <A, S1, I1, S2, I2>(
  item: Parser<A, S1, I1>,
  end: Parser<unknown, S2, I2>,
): Parser<A[], S1 & S2, I1 & I2> => loop(item, { link: ['until', end] })

/**
 * As `manyTill`, with at least one item, which is read before `end` is first tried.
 *
 * @example
 * P.parseOrThrow(P.many1Till(P.anyChar, P.char('.')), '..') // => ['.']
 */
export const many1Till = <A, S1, I1, S2, I2>(
  item: Parser<A, S1, I1>,
  end: Parser<unknown, S2, I2>,
): Parser<A[], S1 & S2, I1 & I2> => loop(item, { min: 1, link: ['until', end] })

/**
 * As `manyTill`, keeping no values.
 *
 * @example
 * P.parseOrThrow(P.skipManyTill(P.anyChar, P.char('=')).skipThen(P.digit), 'width=4') // => '4'
 */
export const skipManyTill = <S1, I1, S2, I2>(
  item: Parser<unknown, S1, I1>,
  end: Parser<unknown, S2, I2>,
): Parser<undefined, S1 & S2, I1 & I2> => loop(item, { link: ['until', end], collect: 'nothing' })

/**
 * As `many1`, keeping no values.
 *
 * @example
 * P.parse(P.skipMany1(P.space), '').ok // => false
 */
export const skipMany1 = <S, I>(item: Parser<unknown, S, I>): Parser<undefined, S, I> =>
  loop(item, { min: 1, collect: 'nothing' })

/**
 * From `min` to `max` `item`s, as many as there are. `max` may be `Infinity`.
 * It fails having consumed input if it runs out after the first and before `min`.
 *
 * @example
 * P.parseOrThrow(P.many(P.capture(P.repeat(2, 3, P.digit))), '12345') // => ['123', '45']
 */
export function repeat<A, S, I>(min: number, max: number, item: Parser<A, S, I>): Parser<A[], S, I> {
  if (!isCount(min)) return badCount('repeat', min)
  if (!isCount(max) && max !== Infinity) return badCount('repeat', max)
  if (max < min)
    return refusal(
      `no count is from ${min} to ${max}`,
      `repeat takes the least count first, but got ${min} and ${max}. Swap them.`,
    )
  return loop(item, { min, max })
}
