import { checkedParser } from '../combinators/arguments.js'
import { checkedFunction } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { withField as recordWith } from '../core/graph/values.js'
import { succeed } from '../prim/control.js'
import { zipWith } from './operators.js'
import { statement } from './statement.js'

/** The cast: TypeScript types a computed key as any string. */
const withField = <Scope, Name extends string, B>(scope: Scope, name: Name, value: B) =>
  recordWith(scope, name, value) as { readonly [K in Name | keyof Scope]: K extends keyof Scope ? Scope[K] : B }

/**
 * The empty record, to which `apS`, `bind` and `let` add fields.
 *
 * @example
 * P.parseOrThrow(F.Do.pipe(F.apS('n', P.digit)), '1') // => { n: '1' }
 */
export const Do: Parser<Record<never, never>, unknown, unknown> = /* @__PURE__ */ succeed(
  // Every parse shares it.
  /* @__PURE__ */ Object.freeze({}),
)

/**
 * Starts a record with the value under `name`.
 *
 * @example
 * P.parseOrThrow(P.digit.pipe(F.bindTo('n')), '1') // => { n: '1' }
 */
export const bindTo =
  <Name extends string>(name: Name) =>
  <A, S, I>(parser: Parser<A, S, I>): Parser<{ readonly [K in Name]: A }, S, I> =>
    checkedParser(parser).map(
      Object.assign(
        (value: A) => ({ [name]: value }) as { readonly [K in Name]: A },
        typeof name === 'string' ? { wrapsIn: name } : {},
      ),
    )

/**
 * Adds a field from a parser that may depend on the fields so far.
 *
 * @example
 * const counted = P.digit.pipe(
 *   F.bindTo('size'),
 *   F.bind('items', ({ size }) => P.count(Number(size), P.letter)),
 * )
 * P.parseOrThrow(counted, '2ab') // => { size: '2', items: ['a', 'b'] }
 */
export const bind =
  <Name extends string, Scope, B, S2 = unknown, I2 = unknown>(
    name: Exclude<Name, keyof Scope>,
    next: (scope: Scope) => Parser<B, S2, I2>,
  ) =>
  <S1, I1>(
    parser: Parser<Scope, S1, I1>,
  ): Parser<{ readonly [K in Name | keyof Scope]: K extends keyof Scope ? Scope[K] : B }, S1 & S2, I1 & I2> =>
    checkedParser(parser).chain(
      statement(checkedFunction(next, 'bind'), name, (field, scope) =>
        field.map((value) => withField<Scope, Name, B>(scope, name, value)),
      ),
    )

/**
 * Adds a field from a fixed parser. It is a `seq`, so it fuses.
 *
 * @example
 * const square = F.Do.pipe(F.apS('file', P.letter), F.apS('rank', P.digit))
 * P.parseOrThrow(square, 'e4') // => { file: 'e', rank: '4' }
 */
export const apS =
  <Name extends string, Scope, B, S2, I2>(name: Exclude<Name, keyof Scope>, field: Parser<B, S2, I2>) =>
  <S1, I1>(
    parser: Parser<Scope, S1, I1>,
  ): Parser<{ readonly [K in Name | keyof Scope]: K extends keyof Scope ? Scope[K] : B }, S1 & S2, I1 & I2> =>
    zipWith(parser, field, (scope, value) => withField<Scope, Name, B>(scope, name, value))

/**
 * Adds a field computed from the fields so far, consuming nothing.
 *
 * @example
 * const doubled = P.digit.pipe(
 *   F.bindTo('digit'),
 *   F.let('twice', ({ digit }) => 2 * Number(digit)),
 * )
 * P.parseOrThrow(doubled, '4') // => { digit: '4', twice: 8 }
 */
export const let_ =
  <Name extends string, Scope, B>(name: Exclude<Name, keyof Scope>, compute: (scope: Scope) => B) =>
  <S, I>(
    parser: Parser<Scope, S, I>,
  ): Parser<{ readonly [K in Name | keyof Scope]: K extends keyof Scope ? Scope[K] : B }, S, I> => {
    checkedFunction(compute, 'let')
    return checkedParser(parser).map((scope) => withField<Scope, Name, B>(scope, name, compute(scope)))
  }
