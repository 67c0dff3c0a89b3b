import type { Either } from 'fp-ts/lib/Either.js'
import type { Option, Some } from 'fp-ts/lib/Option.js'
import type { Separated } from 'fp-ts/lib/Separated.js'
import { checkedParser } from '../combinators/arguments.js'
import { checkedFunction } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { filter as filterWith } from '../prim/errors.js'
import { checkedData } from './arguments.js'
import { none, some } from './data.js'

/** The message for a value that is turned down with no reason in words. */
export const INVALID = 'invalid value'

/**
 * Turns down the values that fail `test`, with the message "invalid value". The error points at the start of the
 * value, and the failure has consumed whatever the parser did.
 *
 * @example
 * const octet = P.regex(/\d+/).pipe(F.map(Number), F.filter((n) => n < 256))
 * P.parse(octet, '300').ok // => false
 */
export function filter<A, B extends A>(
  test: (value: A) => value is B,
): <S, I>(parser: Parser<A, S, I>) => Parser<B, S, I>
export function filter<A>(test: (value: A) => boolean): <B extends A, S, I>(parser: Parser<B, S, I>) => Parser<B, S, I>
export function filter<A>(test: (value: A) => boolean): <S, I>(parser: Parser<A, S, I>) => Parser<A, S, I> {
  return (parser) => filterWith(parser, test, INVALID)
}

/**
 * Gives what is in a `Some`, and turns down a `None` as `filter` does.
 *
 * @example
 * P.parseOrThrow(F.compact(F.optional(P.digit)), '1') // => '1'
 */
export const compact = <A, S, I>(parser: Parser<Option<A>, S, I>): Parser<A, S, I> =>
  filterWith(
    parser,
    (option): option is Some<A> => checkedData(option, 'an Option', 'compact or filterMap')._tag === 'Some',
    INVALID,
  ).map((option) => option.value)

/**
 * Transforms the value, and turns it down as `filter` does if the result is `None`.
 *
 * @example
 * import * as O from 'fp-ts/lib/Option.js'
 * const numerals = new Map([['V', 5]])
 * const numeral = P.letter.pipe(F.filterMap((name) => O.fromNullable(numerals.get(name))))
 * P.parseOrThrow(numeral, 'V') // => 5
 */
export const filterMap =
  <A, B>(transform: (value: A) => Option<B>) =>
  <S, I>(parser: Parser<A, S, I>): Parser<B, S, I> =>
    compact(checkedParser(parser).map(checkedFunction(transform, 'filterMap')))

/**
 * Two parsers: one that takes only the `Left`s of `parser`, and one that takes only its `Right`s.
 *
 * @example
 * import * as E from 'fp-ts/lib/Either.js'
 * const { left, right } = F.separate(P.choice(P.letter.map(E.left), P.digit.map(E.right)))
 * P.parseOrThrow(P.seq(left, right), 'a1') // => ['a', '1']
 */
export const separate = <A, B, S, I>(
  parser: Parser<Either<A, B>, S, I>,
): Separated<Parser<A, S, I>, Parser<B, S, I>> => {
  const side = <C>(pick: (either: Either<A, B>) => Option<C>): Parser<C, S, I> =>
    compact(checkedParser(parser).map((either) => pick(checkedData(either, 'an Either', 'separate or partitionMap'))))
  return {
    left: side((either) => (either._tag === 'Left' ? some(either.left) : none)),
    right: side((either) => (either._tag === 'Right' ? some(either.right) : none)),
  }
}

/**
 * Two parsers: `left` takes the values that fail `test`, and `right` those that pass.
 *
 * @example
 * const { left: odd, right: even } = P.digit.pipe(F.partition((d) => Number(d) % 2 === 0))
 * P.parseOrThrow(P.seq(odd, even), '12') // => ['1', '2']
 */
export function partition<A, B extends A>(
  test: (value: A) => value is B,
): <S, I>(parser: Parser<A, S, I>) => Separated<Parser<A, S, I>, Parser<B, S, I>>
export function partition<A>(
  test: (value: A) => boolean,
): <B extends A, S, I>(parser: Parser<B, S, I>) => Separated<Parser<B, S, I>, Parser<B, S, I>>
export function partition<A>(
  test: (value: A) => boolean,
): <S, I>(parser: Parser<A, S, I>) => Separated<Parser<A, S, I>, Parser<A, S, I>> {
  checkedFunction(test, 'partition')
  return (parser) => ({ left: filter((value: A) => !test(value))(parser), right: filter(test)(parser) })
}

/**
 * `separate` of the transformed value.
 *
 * @example
 * import * as E from 'fp-ts/lib/Either.js'
 * const { right } = P.anyChar.pipe(F.partitionMap((c) => (/\d/.test(c) ? E.right(Number(c)) : E.left(c))))
 * P.parseOrThrow(right, '7') // => 7
 */
export const partitionMap =
  <A, B, C>(transform: (value: A) => Either<B, C>) =>
  <S, I>(parser: Parser<A, S, I>): Separated<Parser<B, S, I>, Parser<C, S, I>> =>
    separate(checkedParser(parser).map(checkedFunction(transform, 'partitionMap')))
