// The newer names of fp-ts, each defined by an older operator.

import { checkedParser } from '../combinators/arguments.js'
import { checkedFunction } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { alt, chainFirst, map } from './operators.js'

type Next = (value: unknown) => Parser<unknown>

/**
 * `chainFirst` under the name that fp-ts has preferred since 2.15. As there, the parser may also come first.
 *
 * @example
 * P.parseOrThrow(P.letter.pipe(F.tap((first) => P.char(first))), 'aa') // => 'a'
 */
export function tap<A, S2 = unknown, I2 = unknown>(
  next: (value: A) => Parser<unknown, S2, I2>,
): <S1, I1>(parser: Parser<A, S1, I1>) => Parser<A, S1 & S2, I1 & I2>
export function tap<A, S1, I1, S2 = unknown, I2 = unknown>(
  parser: Parser<A, S1, I1>,
  next: (value: A) => Parser<unknown, S2, I2>,
): Parser<A, S1 & S2, I1 & I2>
export function tap(...args: [Next] | [Parser<unknown>, Next]): unknown {
  return args.length === 1 ? chainFirst(args[0]) : chainFirst(args[1])(args[0])
}

type Other = () => Parser<unknown>

/**
 * `alt`, as `Option` has it since fp-ts 2.16: `other` takes no error. As there, the parser may also come first.
 *
 * @example
 * P.parseOrThrow(P.digit.pipe(F.orElse(() => P.letter)), 'a') // => 'a'
 */
export function orElse<B, S2 = unknown, I2 = unknown>(
  other: () => Parser<B, S2, I2>,
): <A, S1, I1>(parser: Parser<A, S1, I1>) => Parser<A | B, S1 & S2, I1 & I2>
export function orElse<A, B, S1, I1, S2 = unknown, I2 = unknown>(
  parser: Parser<A, S1, I1>,
  other: () => Parser<B, S2, I2>,
): Parser<A | B, S1 & S2, I1 & I2>
export function orElse(...args: [Other] | [Parser<unknown>, Other]): unknown {
  return args.length === 1 ? alt(args[0]) : alt(args[1])(args[0])
}

/**
 * Gives `undefined` in place of what was parsed.
 *
 * @example
 * P.parseOrThrow(F.asUnit(P.digit), '1') // => undefined
 */
export const asUnit = <S, I>(parser: Parser<unknown, S, I>): Parser<void, S, I> => checkedParser(parser).as(undefined)

/**
 * Parses a function, and applies it to `argument`.
 *
 * @example
 * P.parseOrThrow(P.char('-').as((n: number) => -n).pipe(F.flap(7)), '-') // => -7
 */
export const flap =
  <A>(argument: A) =>
  <B, S, I>(parser: Parser<(value: A) => B, S, I>): Parser<B, S, I> =>
    map((apply: (value: A) => B) => checkedFunction(apply, 'flap')(argument))(parser)
