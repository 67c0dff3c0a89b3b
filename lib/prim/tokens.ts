import { expecting, SILENT } from '../core/errors/pending-error.js'
import { checkedFunction, newLeaf, parserOf } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { matchItem } from '../core/machine/leaves.js'

/**
 * One token that passes the pure `test`, from an array of anything. A type guard narrows the value.
 * `label` is what a failure expects.
 *
 * @example
 * type Token = { type: 'number'; value: number } | { type: 'plus' }
 * const number = P.token((token: Token) => token.type === 'number', 'number').map((token) => token.value)
 * P.parseOrThrow(number, [{ type: 'number', value: 7 }]) // => 7
 */
export function token<T, Narrow extends T>(
  test: (token: T) => token is Narrow,
  label?: string,
): Parser<Narrow, unknown, readonly T[]>
export function token<T>(test: (token: T) => boolean, label?: string): Parser<T, unknown, readonly T[]>
export function token(test: (token: unknown) => boolean, label?: string): Parser<unknown, unknown, readonly unknown[]> {
  const error = label === undefined ? SILENT : expecting(label)
  return parserOf(newLeaf('item', matchItem, { reads: 'tokens', test: checkedFunction(test, 'token'), error }))
}

/**
 * Any one token. It is a function so that you can name the tokens' type.
 *
 * @example
 * P.parseOrThrow(P.many(P.anyToken<number>()), [1, 2]) // => [1, 2]
 */
export const anyToken = <T>(): Parser<T, unknown, readonly T[]> => token<T>(() => true, 'any token')
