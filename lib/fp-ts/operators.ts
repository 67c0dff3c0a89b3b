// The pipeable operators. Each widens the state and the input, so none has a `W` twin.

import type { Either } from 'fp-ts/lib/Either.js'
import { checkedList, checkedParser } from '../combinators/arguments.js'
import { checkedFunction, nodeOf, parserOf, sequence } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { succeed } from '../prim/control.js'
import { lazy } from '../prim/rules.js'
import { choice, seq } from '../prim/structure.js'
import { checkedData } from './arguments.js'
import { statement } from './statement.js'

/**
 * Gives `value` and consumes nothing.
 *
 * @example
 * P.parseOrThrow(F.of(1), '') // => 1
 */
export const of = <A>(value: A): Parser<A, unknown, unknown> => succeed(value)

/**
 * Fails without consuming and with nothing to say, so that it is the identity of `alt`.
 *
 * @example
 * P.parseOrThrow(F.zero().or(P.digit), '1') // => '1'
 */
export const zero = <A = never>(): Parser<A, unknown, unknown> => choice()

/**
 * Transforms the value.
 *
 * @example
 * P.parseOrThrow(P.digit.pipe(F.map(Number)), '7') // => 7
 */
export const map =
  <A, B>(transform: (value: A) => B) =>
  <S, I>(parser: Parser<A, S, I>): Parser<B, S, I> =>
    checkedParser(parser).map(transform)

/**
 * Gives `value` in place of what was parsed. As in fp-ts, the parser may also come first.
 *
 * @example
 * P.parseOrThrow(P.string('yes').pipe(F.as(true)), 'yes') // => true
 */
export function as<B>(value: B): <S, I>(parser: Parser<unknown, S, I>) => Parser<B, S, I>
export function as<B, S, I>(parser: Parser<unknown, S, I>, value: B): Parser<B, S, I>
export function as(...args: [unknown] | [Parser<unknown>, unknown]): unknown {
  return args.length === 2
    ? checkedParser(args[0]).as(args[1])
    : (parser: Parser<unknown>) => checkedParser(parser).as(args[0])
}

/**
 * Parses a function, then its `argument`, and applies the one to the other. It is a `seq`, so it fuses.
 *
 * @example
 * const sign = P.char('-').as((n: number) => -n)
 * P.parseOrThrow(sign.pipe(F.ap(P.digit.map(Number))), '-7') // => -7
 */
export const ap =
  <A, S2, I2>(argument: Parser<A, S2, I2>) =>
  <B, S1, I1>(parser: Parser<(value: A) => B, S1, I1>): Parser<B, S1 & S2, I1 & I2> =>
    zipWith(parser, argument, (apply, value) => checkedFunction(apply, 'ap')(value))

/** `first` and then `second`, with their values combined. */
export const zipWith = <A, B, C, S1, I1, S2, I2>(
  first: Parser<A, S1, I1>,
  second: Parser<B, S2, I2>,
  combine: (first: A, second: B) => C,
): Parser<C, S1 & S2, I1 & I2> =>
  // The cast: `seq` cannot work out its state and input while they are type parameters.
  seq(first, second).map((pair) => combine(pair[0], pair[1])) as Parser<C, S1 & S2, I1 & I2>

/**
 * Runs `second` afterwards and keeps the first value.
 *
 * @example
 * P.parseOrThrow(P.digit.pipe(F.apFirst(P.char(';'))), '1;') // => '1'
 */
export const apFirst =
  <S2, I2>(second: Parser<unknown, S2, I2>) =>
  <A, S1, I1>(first: Parser<A, S1, I1>): Parser<A, S1 & S2, I1 & I2> =>
    checkedParser(first).thenSkip(second)

/**
 * Runs `second` afterwards and keeps its value.
 *
 * @example
 * P.parseOrThrow(P.char('#').pipe(F.apSecond(P.digit)), '#1') // => '1'
 */
export const apSecond =
  <B, S2, I2>(second: Parser<B, S2, I2>) =>
  <S1, I1>(first: Parser<unknown, S1, I1>): Parser<B, S1 & S2, I1 & I2> =>
    checkedParser(first).skipThen(second)

/**
 * Goes on with a parser chosen from the value.
 *
 * @example
 * P.parseOrThrow(P.letter.pipe(F.chain((first) => P.char(first))), 'aa') // => 'a'
 */
export const chain =
  <A, B, S2 = unknown, I2 = unknown>(next: (value: A) => Parser<B, S2, I2>) =>
  <S1, I1>(parser: Parser<A, S1, I1>): Parser<B, S1 & S2, I1 & I2> =>
    checkedParser(parser).chain(next)

type Next = (value: unknown) => Parser<unknown>

/**
 * `chain` under the name that fp-ts has preferred since 2.14. As there, the parser may also come first.
 *
 * @example
 * P.parseOrThrow(P.letter.pipe(F.flatMap((first) => P.char(first))), 'aa') // => 'a'
 */
export function flatMap<A, B, S2 = unknown, I2 = unknown>(
  next: (value: A) => Parser<B, S2, I2>,
): <S1, I1>(parser: Parser<A, S1, I1>) => Parser<B, S1 & S2, I1 & I2>
export function flatMap<A, B, S1, I1, S2 = unknown, I2 = unknown>(
  parser: Parser<A, S1, I1>,
  next: (value: A) => Parser<B, S2, I2>,
): Parser<B, S1 & S2, I1 & I2>
export function flatMap(...args: [Next] | [Parser<unknown>, Next]): unknown {
  return args.length === 1 ? chain(args[0]) : chain(args[1])(args[0])
}

/**
 * As `chain`, but keeps the first value.
 *
 * @example
 * const remembered = P.letter.pipe(F.chainFirst((name) => P.setState(name)))
 * P.parse(remembered, 'x', { state: '' }) // => { ok: true, value: 'x', end: 1, state: 'x' }
 */
export const chainFirst =
  <A, S2 = unknown, I2 = unknown>(next: (value: A) => Parser<unknown, S2, I2>) =>
  <S1, I1>(parser: Parser<A, S1, I1>): Parser<A, S1 & S2, I1 & I2> =>
    checkedParser(parser).chain(
      statement(checkedFunction(next, 'chainFirst or tap'), null, (dropped, value) => dropped.as(value)),
    )

/**
 * Runs the parser that `parser` gives.
 *
 * @example
 * P.parseOrThrow(F.flatten(P.char('#').as(P.digit)), '#1') // => '1'
 */
export const flatten = <A, S1, I1, S2, I2>(parser: Parser<Parser<A, S2, I2>, S1, I1>): Parser<A, S1 & S2, I1 & I2> =>
  checkedParser(parser).chain((inner) => inner)

/**
 * Tries the parser that `other` gives if the first fails without consuming input.
 * `other` is called once at most, and not while the grammar is being defined, so it may refer to a later parser.
 *
 * @example
 * P.parseOrThrow(P.digit.pipe(F.alt(() => P.letter)), 'a') // => 'a'
 */
export const alt =
  <B, S2 = unknown, I2 = unknown>(other: () => Parser<B, S2, I2>) =>
  <A, S1, I1>(parser: Parser<A, S1, I1>): Parser<A | B, S1 & S2, I1 & I2> =>
    checkedParser(parser).or(lazy(checkedFunction(other, 'alt')))

/**
 * Runs `step` on `initial` and on each `Left` that it gives, until it gives a `Right`. The rounds take no stack and
 * do not count as nesting.
 *
 * @example
 * import * as E from 'fp-ts/lib/Either.js'
 * const sum = F.chainRec(0, (total) => P.option(E.right(total), P.digit.map((d) => E.left(total + Number(d)))))
 * P.parseOrThrow(sum, '123') // => 6
 */
export function chainRec<A, B, S, I>(initial: A, step: (seed: A) => Parser<Either<A, B>, S, I>): Parser<B, S, I> {
  checkedFunction(step, 'chainRec')
  const from = (seed: A): Parser<B, S, I> => checkedParser(step(seed)).chain(next)
  function next(value: Either<A, B>): Parser<B, S, I> {
    const outcome = checkedData(value, 'an Either', 'chainRec')
    return outcome._tag === 'Left' ? from(outcome.left) : succeed(outcome.right)
  }
  return from(initial)
}

/**
 * The parsers one after another. It is one flat `seq`, where fp-ts's `sequence` copies the array at every step.
 *
 * @example
 * P.parseOrThrow(F.sequenceArray([P.letter, P.digit]), 'a1') // => ['a', '1']
 */
export function sequenceArray<A, S, I>(parsers: readonly Parser<A, S, I>[]): Parser<readonly A[], S, I> {
  // Not `seq(...parsers)`: the number of arguments is limited by the stack.
  const items = checkedList(parsers, 'sequenceArray', 'parsers').map((parser) => nodeOf(parser))
  return parserOf(sequence(items, null))
}

/**
 * `sequenceArray` of a parser for each item.
 *
 * @example
 * const fields = F.traverseArray((width: number) => P.capture(P.count(width, P.digit)))
 * P.parseOrThrow(fields([4, 2, 2]), '20240229') // => ['2024', '02', '29']
 */
export const traverseArray =
  <A, B, S, I>(parserFor: (item: A) => Parser<B, S, I>) =>
  (items: readonly A[]): Parser<readonly B[], S, I> =>
    sequenceArray(
      checkedList(items, 'traverseArray', 'items').map((item) => checkedFunction(parserFor, 'traverseArray')(item)),
    )
