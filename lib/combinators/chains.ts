import type { Parser } from '../core/graph/parser.js'
import { applyInfix, checkedOperator } from '../core/graph/values.js'
import { folding, loop } from '../prim/loop.js'
import { seq } from '../prim/structure.js'
import { option } from './optional.js'
import { many } from './repetition.js'

type Combine<A> = (left: A, right: A) => A

/**
 * One or more `operand`s, combined from the left by the functions that `operator` gives.
 * It fails having consumed input if no operand follows an operator.
 *
 * @example
 * const minus = P.char('-').as((a: number, b: number) => a - b)
 * P.parseOrThrow(P.chainl1(P.digit.map(Number), minus), '8-4-2') // => 2
 */
export const chainl1 = <A, S1, I1, S2, I2>(
  operand: Parser<A, S1, I1>,
  operator: Parser<(left: A, right: A) => A, S2, I2>,
): Parser<A, S1 & S2, I1 & I2> =>
  loop(seq(operator, operand), { collect: folding<unknown, unknown>(operand, applyInfix) })

function combineFromRight<A>(first: A, rest: readonly [Combine<A>, A][]): A {
  let right = rest.at(-1)?.[1] as A
  for (let index = rest.length - 1; index >= 0; index--) {
    const combine = checkedOperator(rest[index]![0])
    right = combine(index === 0 ? first : rest[index - 1]![1], right)
  }
  return rest.length === 0 ? first : right
}

/**
 * As `chainl1`, combining from the right. A long chain does not count as nesting.
 *
 * @example
 * const power = P.char('^').as((a: number, b: number) => a ** b)
 * P.parseOrThrow(P.chainr1(P.digit.map(Number), power), '2^3^2') // => 512
 */
export const chainr1 = <A, S1, I1, S2, I2>(
  operand: Parser<A, S1, I1>,
  operator: Parser<(left: A, right: A) => A, S2, I2>,
): Parser<A, S1 & S2, I1 & I2> =>
  seq(operand, many(seq(operator, operand))).map((parts) => combineFromRight(parts[0], parts[1])) as Parser<
    A,
    S1 & S2,
    I1 & I2
  >

/**
 * As `chainl1`, giving `fallback` if there is no operand at all.
 *
 * @example
 * const plus = P.char('+').as((a: number, b: number) => a + b)
 * P.parseOrThrow(P.chainl(P.natural, plus, 0), '') // => 0
 */
export const chainl = <A, B, S1, I1, S2, I2>(
  operand: Parser<A, S1, I1>,
  operator: Parser<(left: A, right: A) => A, S2, I2>,
  fallback: B,
): Parser<A | B, S1 & S2, I1 & I2> => option(fallback, chainl1(operand, operator))

/**
 * As `chainr1`, giving `fallback` if there is no operand at all.
 *
 * @example
 * const power = P.char('^').as((a: number, b: number) => a ** b)
 * P.parseOrThrow(P.chainr(P.natural, power, 1), '') // => 1
 */
export const chainr = <A, B, S1, I1, S2, I2>(
  operand: Parser<A, S1, I1>,
  operator: Parser<(left: A, right: A) => A, S2, I2>,
  fallback: B,
): Parser<A | B, S1 & S2, I1 & I2> => option(fallback, chainr1(operand, operator))
