import { ambient } from '../core/graph/ambient.js'
import { nodeOf, parserOf } from '../core/graph/build.js'
import { makeNode } from '../core/graph/kinds.js'
import type { Parser } from '../core/graph/parser.js'
import { checkedOptions } from '../core/options.js'
import { ParserTable } from './do-blocks/sharing.js'
import { generatingLinkers } from './just-in-time.js'
import { type CompileOptions, enabledPasses } from './options.js'
import { compiledNode } from './runtime/engine.js'
import type { Linkers } from './runtime/linker.js'

/** By the passes that they use. Sharing them means that a parser gets its code once, however often it is compiled. */
const shared = /* @__PURE__ */ new Map<string, Linkers>()

/**
 * `parser`, run as generated JavaScript. It gives the same values, state and errors, and nests inside any other parser.
 * The code is generated at the first parse. Where that is forbidden, the parser runs on the core.
 *
 * @example
 * const digits = P.compile(P.many1(P.digit))
 * P.parseOrThrow(digits, '42') // => ['4', '2']
 */
export function compile<A, S, I>(parser: Parser<A, S, I>, options: CompileOptions = {}): Parser<A, S, I> {
  const node = nodeOf(parser)
  const passes = enabledPasses(checkedOptions(options))
  const key = passes.join()
  if (!shared.has(key)) shared.set(key, generatingLinkers(passes))
  const isLongLived = !(ambient.parsing && node.transient)
  // One that is compiled during a parse would start its table afresh each time, and so generate code without end.
  const newTable = passes.includes('shapes') && !ambient.parsing ? () => new ParserTable() : undefined
  const { data } = compiledNode(node, shared.get(key)!, isLongLived, {
    newTable,
    copiesInput: passes.includes('units'),
  })
  return parserOf(makeNode('engine', node, { ...data, over: (inner) => nodeOf(compile(parserOf(inner), options)) }))
}
