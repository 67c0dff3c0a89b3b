// To and from `Option` and `Either`.

import type { Either, Right } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { checkedParser } from '../combinators/arguments.js'
import type { ParseError, Result } from '../core/errors/result.js'
import { checkedFunction } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import type { InputFor, OptionsFor, ParseOptions } from '../core/options.js'
import { parse } from '../core/parse.js'
import { fail, succeed } from '../prim/control.js'
import { check } from '../prim/errors.js'
import { checkedData } from './arguments.js'
import { left, none, right, some } from './data.js'
import { INVALID } from './filtering.js'

function orLeft<A>(given: Option<A>, onNone: () => unknown, taker: string): Either<unknown, A> {
  const option = checkedData(given, 'an Option', taker)
  return option._tag === 'Some' ? right(option.value) : left(onNone())
}

function objectionTo(error: unknown): { readonly message: string; readonly data?: unknown } {
  if (typeof error === 'string') return { message: error }
  const message = (error as { readonly message?: unknown } | null | undefined)?.message
  return { message: typeof message === 'string' ? message : INVALID, data: error }
}

export const eitherOf = <A>(result: Result<A>): Either<ParseError, A> =>
  result.ok ? right(result.value) : left(result.error)

/**
 * Gives what is in a `Right`, or fails with a `Left`, consuming nothing. A string is the error's message. Anything
 * else comes back in the error's `data`, and lends its `message` if it has one.
 *
 * @example
 * import * as E from 'fp-ts/lib/Either.js'
 * const result = P.parse(F.fromEither(E.left('too large')), '')
 * !result.ok && result.error.messages // => ['too large']
 */
export function fromEither<A>(either: Either<unknown, A>): Parser<A, unknown, unknown> {
  checkedData(either, 'an Either', 'fromEither')
  if (either._tag === 'Right') return succeed(either.right)
  const { message, data } = objectionTo(either.left)
  return fail(message, data)
}

/**
 * Gives what is in a `Some`, or fails as `fromEither` does with what `onNone` gives.
 *
 * @example
 * import * as O from 'fp-ts/lib/Option.js'
 * P.parseOrThrow(F.fromOption(() => 'missing')(O.some(1)), '') // => 1
 */
export const fromOption =
  (onNone: () => unknown) =>
  <A>(option: Option<A>): Parser<A, unknown, unknown> =>
    fromEither(orLeft(option, checkedFunction(onNone, 'fromOption'), 'fromOption'))

/** Gives what is in a `Right`, and turns down a `Left` at the place where `parser` began. */
export const rightOf = <A, S, I>(parser: Parser<Either<unknown, A>, S, I>, taker: string): Parser<A, S, I> =>
  check(parser, (value) => {
    const either = checkedData(value, 'an Either', taker)
    return either._tag === 'Left' ? { expected: [], ...objectionTo(either.left) } : undefined
  }).map((either) => (either as Right<A>).right)

/**
 * Validates the value. A `Left` fails as in `fromEither`, but the error points at the start of the value.
 *
 * @example
 * import * as E from 'fp-ts/lib/Either.js'
 * const octet = P.regex(/\d+/).pipe(F.chainEitherK((text) => (+text < 256 ? E.right(+text) : E.left('too large'))))
 * const result = P.parse(octet, '300')
 * !result.ok && [result.error.offset, result.error.messages] // => [0, ['too large']]
 */
export const chainEitherK =
  <A, B>(validate: (value: A) => Either<unknown, B>) =>
  <S, I>(parser: Parser<A, S, I>): Parser<B, S, I> =>
    rightOf(checkedParser(parser).map(checkedFunction(validate, 'chainEitherK')), 'chainEitherK')

/**
 * Validates the value. A `None` fails as in `chainEitherK`, with what `onNone` gives.
 *
 * @example
 * import * as O from 'fp-ts/lib/Option.js'
 * const numerals = new Map([['V', 5]])
 * const numeral = P.letter.pipe(F.chainOptionK(() => 'no numeral')((name: string) => O.fromNullable(numerals.get(name))))
 * P.parseOrThrow(numeral, 'V') // => 5
 */
export function chainOptionK(
  onNone: () => unknown,
): <A, B>(validate: (value: A) => Option<B>) => <S, I>(parser: Parser<A, S, I>) => Parser<B, S, I> {
  checkedFunction(onNone, 'chainOptionK')
  return (validate) => {
    checkedFunction(validate, 'chainOptionK')
    return chainEitherK((value) => orLeft(validate(value), onNone, 'chainOptionK'))
  }
}

/**
 * Gives a value that passes `test`, or fails as `fromEither` does with what `onFalse` makes of it. Without `onFalse`
 * the message is "invalid value".
 *
 * @example
 * const even = F.fromPredicate((n: number) => n % 2 === 0, (n) => `${n} is odd`)
 * const result = P.parse(P.natural.chain(even), '3')
 * !result.ok && result.error.messages // => ['3 is odd']
 */
export function fromPredicate<A, B extends A>(
  test: (value: A) => value is B,
  onFalse?: (value: A) => unknown,
): (value: A) => Parser<B, unknown, unknown>
export function fromPredicate<A>(
  test: (value: A) => boolean,
  onFalse?: (value: A) => unknown,
): <B extends A>(value: B) => Parser<B, unknown, unknown>
export function fromPredicate<A>(
  test: (value: A) => boolean,
  onFalse: (value: A) => unknown = () => INVALID,
): (value: A) => Parser<A, unknown, unknown> {
  checkedFunction(test, 'fromPredicate')
  checkedFunction(onFalse, 'fromPredicate')
  return (value) => (test(value) ? succeed(value) : fromEither(left(onFalse(value))))
}

/**
 * `Some` of the value, or `None` if `parser` fails without consuming input.
 *
 * @example
 * import * as O from 'fp-ts/lib/Option.js'
 * P.parseOrThrow(F.optional(P.digit), '') // => O.none
 */
export const optional = <A, S, I>(parser: Parser<A, S, I>): Parser<Option<A>, S, I> =>
  checkedParser(parser).map(some).or(succeed(none))

/**
 * A function that runs `parser` as `parse` does, and gives the first error or the value.
 *
 * @example
 * import * as E from 'fp-ts/lib/Either.js'
 * F.toEither(P.digit)('7') // => E.right('7')
 */
export const toEither =
  <A, S, I>(parser: Parser<A, S, I>) =>
  (input: InputFor<I>, ...options: OptionsFor<S, ParseOptions<S, I>>): Either<ParseError, A> =>
    eitherOf(parse(parser, input, ...options))

/**
 * As `toEither`, without the error.
 *
 * @example
 * import * as O from 'fp-ts/lib/Option.js'
 * F.toOption(P.digit)('x') // => O.none
 */
export const toOption =
  <A, S, I>(parser: Parser<A, S, I>) =>
  (input: InputFor<I>, ...options: OptionsFor<S, ParseOptions<S, I>>): Option<A> => {
    const result = parse(parser, input, ...options)
    return result.ok ? some(result.value) : none
  }
