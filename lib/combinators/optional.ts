import { nodeOf, parserOf } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { shared } from '../core/graph/shared.js'
import { succeed } from '../prim/control.js'

const orGiving = (node: Node, fallback: unknown): Node => nodeOf(parserOf(node).or(succeed(fallback)))

/**
 * The value of `parser`, or `fallback` if it fails without consuming input.
 *
 * @example
 * P.parseOrThrow(P.option('+', P.char('-')), '') // => '+'
 */
export const option = <B, A, S, I>(fallback: B, parser: Parser<A, S, I>): Parser<A | B, S, I> =>
  parserOf(shared(orGiving, nodeOf(parser), fallback))

/**
 * The value of `parser`, or `undefined` if it fails without consuming input.
 *
 * @example
 * P.parseOrThrow(P.optional(P.char('-')), '') // => undefined
 */
export const optional = <A, S, I>(parser: Parser<A, S, I>): Parser<A | undefined, S, I> => option(undefined, parser)
