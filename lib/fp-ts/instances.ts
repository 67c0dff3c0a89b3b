import type { Alt3 } from 'fp-ts/lib/Alt.js'
import type { Alternative3 } from 'fp-ts/lib/Alternative.js'
import type { Applicative3 } from 'fp-ts/lib/Applicative.js'
import type { Apply3 } from 'fp-ts/lib/Apply.js'
import type { Chain3 } from 'fp-ts/lib/Chain.js'
import type { ChainRec3 } from 'fp-ts/lib/ChainRec.js'
import type { Filterable3 } from 'fp-ts/lib/Filterable.js'
import type { FromEither1 } from 'fp-ts/lib/FromEither.js'
import type { Functor3 } from 'fp-ts/lib/Functor.js'
import type { Monad3 } from 'fp-ts/lib/Monad.js'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import type { Pointed3 } from 'fp-ts/lib/Pointed.js'
import type { Semigroup } from 'fp-ts/lib/Semigroup.js'
import { GrammarError } from '../core/errors/grammar-error.js'
import type { Parser } from '../core/graph/parser.js'
import { fromEither } from './bridges.js'
import { compact, filter, filterMap, partition, partitionMap, separate } from './filtering.js'
import { alt, ap, chain, chainRec, map, of, zero, zipWith } from './operators.js'

/**
 * The name under which `Parser` is registered with fp-ts. `Kind3<URI, I, S, A>` is `Parser<A, S, I>`; `Kind2` and
 * `Kind` leave out the input and then the state.
 *
 * @example
 * import type { Kind } from 'fp-ts/HKT.js'
 * const digit: Kind<F.URI, string> = P.digit
 * P.parseOrThrow(digit, '1') // => '1'
 */
export const URI = 'fourfold/Parser'

export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly 'fourfold/Parser': Parser<A>
  }
  interface URItoKind2<E, A> {
    readonly 'fourfold/Parser': Parser<A, E>
  }
  interface URItoKind3<R, E, A> {
    readonly 'fourfold/Parser': Parser<A, E, R>
  }
}

const mapMember: Functor3<URI>['map'] = (parser, transform) => map(transform)(parser)
const apMember: Apply3<URI>['ap'] = (parser, argument) => ap(argument)(parser)
const chainMember: Chain3<URI>['chain'] = (parser, next) => chain(next)(parser)
const altMember: Alt3<URI>['alt'] = (parser, other) => alt(other)(parser)

/**
 * The instance with `map`.
 *
 * @example
 * P.parseOrThrow(F.Functor.map(P.digit, Number), '7') // => 7
 */
export const Functor: Functor3<URI> = { URI, map: mapMember }

/**
 * The instance with `of`.
 *
 * @example
 * P.parseOrThrow(F.Pointed.of(1), '') // => 1
 */
export const Pointed: Pointed3<URI> = { URI, of }

/**
 * `ap` builds a static sequence, so what fp-ts derives from it fuses.
 *
 * @example
 * import { sequenceT } from 'fp-ts/lib/Apply.js'
 * P.parseOrThrow(sequenceT(F.Apply)(P.letter, P.digit), 'a1') // => ['a', '1']
 */
export const Apply: Apply3<URI> = { URI, map: mapMember, ap: apMember }

/**
 * `Apply` with `of`, as `traverse` needs.
 *
 * @example
 * import * as R from 'fp-ts/lib/ReadonlyRecord.js'
 * import * as S from 'fp-ts/lib/string.js'
 * const both = R.getTraversable(S.Ord).sequence(F.Applicative)({ a: P.letter, b: P.digit })
 * P.parseOrThrow(both, 'x1') // => { a: 'x', b: '1' }
 */
export const Applicative: Applicative3<URI> = { URI, map: mapMember, ap: apMember, of }

/**
 * `Apply` with `chain`.
 *
 * @example
 * P.parseOrThrow(F.Chain.chain(P.letter, P.char), 'aa') // => 'a'
 */
export const Chain: Chain3<URI> = { URI, map: mapMember, ap: apMember, chain: chainMember }

/**
 * `Applicative` with `chain`, as the monad transformers need.
 *
 * @example
 * import * as OT from 'fp-ts/lib/OptionT.js'
 * import * as O from 'fp-ts/lib/Option.js'
 * const signed = F.optional(P.char('-')).pipe(OT.chain(F.Monad)(() => F.optional(P.digit)))
 * P.parseOrThrow(signed, '-1') // => O.some('1')
 */
export const Monad: Monad3<URI> = { URI, map: mapMember, ap: apMember, of, chain: chainMember }

/**
 * `Chain` with the stack-safe `chainRec`.
 *
 * @example
 * import * as E from 'fp-ts/lib/Either.js'
 * const length = F.ChainRec.chainRec(0, (n) => P.option(E.right(n), P.anyChar.as(E.left(n + 1))))
 * P.parseOrThrow(length, 'abc') // => 3
 */
export const ChainRec: ChainRec3<URI> = { URI, map: mapMember, ap: apMember, chain: chainMember, chainRec }

/**
 * `alt` is `.or`: it moves on only from a parser that consumed nothing.
 *
 * @example
 * P.parseOrThrow(F.Alt.alt(P.digit, () => P.letter), 'a') // => 'a'
 */
export const Alt: Alt3<URI> = { URI, map: mapMember, alt: altMember }

/**
 * `Applicative` and `Alt` with `zero`.
 *
 * @example
 * import { altAll } from 'fp-ts/lib/Alternative.js'
 * P.parseOrThrow(altAll(F.Alternative)([P.digit, P.letter]), 'a') // => 'a'
 */
export const Alternative: Alternative3<URI> = { URI, map: mapMember, ap: apMember, of, alt: altMember, zero }

/**
 * A value that is turned down fails the parse, with the error at its start.
 *
 * @example
 * P.parse(F.Filterable.filter(P.digit, (d) => d !== '0'), '0').ok // => false
 */
export const Filterable: Filterable3<URI> = {
  URI,
  map: mapMember,
  compact,
  separate,
  filter: <I, S, A>(parser: Parser<A, S, I>, test: (value: A) => boolean) => filter(test)(parser),
  filterMap: (parser, transform) => filterMap(transform)(parser),
  partition: <I, S, A>(parser: Parser<A, S, I>, test: (value: A) => boolean) => partition(test)(parser),
  partitionMap: (parser, transform) => partitionMap(transform)(parser),
}

/**
 * The instance with `fromEither`. It is of kind 1, since at the higher kinds fp-ts would take the state for the error.
 *
 * @example
 * import * as E from 'fp-ts/lib/Either.js'
 * P.parseOrThrow(F.FromEither.fromEither(E.right(1)), '') // => 1
 */
export const FromEither: FromEither1<URI> = { URI, fromEither }

/**
 * Runs two parsers one after the other and concatenates their values.
 *
 * @example
 * import * as S from 'fp-ts/lib/string.js'
 * P.parseOrThrow(F.getSemigroup(S.Semigroup).concat(P.letter, P.digit), 'a1') // => 'a1'
 */
export const getSemigroup = <A, S = unknown, I = string>(values: Semigroup<A>): Semigroup<Parser<A, S, I>> => {
  if (typeof (values as Partial<Semigroup<A>> | null | undefined)?.concat !== 'function')
    throw new GrammarError('getSemigroup and getMonoid take an instance for the values, which has a concat.')
  return { concat: (first, second) => zipWith(first, second, (left, right) => values.concat(left, right)) }
}

/**
 * `getSemigroup`, with the parser that consumes nothing and gives the empty value.
 *
 * @example
 * import { concatAll } from 'fp-ts/lib/Monoid.js'
 * import * as S from 'fp-ts/lib/string.js'
 * P.parseOrThrow(concatAll(F.getMonoid(S.Monoid))([P.letter, P.digit, P.digit]), 'a12') // => 'a12'
 */
export const getMonoid = <A, S = unknown, I = string>(values: Monoid<A>): Monoid<Parser<A, S, I>> => ({
  ...getSemigroup<A, S, I>(values),
  empty: of(values.empty),
})
