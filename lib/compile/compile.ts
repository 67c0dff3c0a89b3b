import { makeNode, nodeOf, parserOf } from '../core/build.js'
import type { Parser } from '../core/parser.js'
import { PROCEED } from '../core/run.js'

export const compile = <A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> =>
  parserOf(makeNode('engine', nodeOf(parser), { name: 'compile', run: () => PROCEED }))
