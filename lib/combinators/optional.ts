import type { Parser } from '../core/graph/parser.js'
import { succeed } from '../prim/control.js'
import { checkedParser } from './arguments.js'

/**
 * The value of `parser`, or `fallback` if it fails without consuming input.
 *
 * @example
 * P.parseOrThrow(P.option('+', P.char('-')), '') // => '+'
 */
export const option = <B, A, S, I>(fallback: B, parser: Parser<A, S, I>): Parser<A | B, S, I> =>
  checkedParser(parser).or(succeed(fallback))

/**
 * The value of `parser`, or `undefined` if it fails without consuming input.
 *
 * @example
 * P.parseOrThrow(P.optional(P.char('-')), '') // => undefined
 */
export const optional = <A, S, I>(parser: Parser<A, S, I>): Parser<A | undefined, S, I> => option(undefined, parser)
