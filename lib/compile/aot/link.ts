import { graphOf } from '../../analysis/graph.js'
import { Sight } from '../../analysis/sight.js'
import { GrammarError } from '../../core/errors/grammar-error.js'
import { nodeOf, parserOf } from '../../core/graph/build.js'
import type { Node } from '../../core/graph/node.js'
import type { Parser } from '../../core/graph/parser.js'
import { blockOf } from '../../core/graph/staged.js'
import { isPastError } from '../do-blocks/eager.js'
import { compiledNode } from '../runtime/engine.js'
import { type Code, type Linker, linkersFor } from '../runtime/linker.js'
import { support } from '../runtime/support.js'
import { fingerprintOf } from './fingerprint.js'
import { format1GraphOf, fromFormat1, isFormat1, withFormat1Registers } from './format-1.js'
import { FORMAT, type StoredEntry, type StoredFunction, type StoredModule } from './stored-module.js'
import { valuesFrom } from './values.js'
import { VERSION } from './version.js'

function listValues(node: Node, places: readonly number[], sight: Sight | undefined): unknown[] {
  const last = places.reduce((a, b) => Math.max(a, b), 0)
  const values: unknown[] = []
  for (const value of valuesFrom(node, sight)) if (values.push(value) > last) break
  return values
}

/** Gives the way to make a stored function's code for a node, once, with that of all the functions that it calls. */
function instantiator(
  functions: readonly StoredFunction[],
  linker: Linker,
  sight: Sight | undefined,
): (fn: number, node: Node) => Code {
  const made = functions.map(() => new WeakMap<Node, Code>())
  return (first, root) => {
    // A queue, since calls can be cyclic, and nested deeper than the stack allows.
    const unbound: (() => void)[] = []
    const codeOf = (index: number, node: Node): Code => {
      if (made[index]!.has(node)) return made[index]!.get(node)!
      const { values, calls, make } = functions[index]!
      const found = listValues(node, [...values, ...calls.map((call) => call[1])], sight)
      const [code, bind] = make(
        support,
        linker,
        values.map((place) => found[place]),
      )
      made[index]!.set(node, code)
      unbound.push(() => bind?.(calls.map(([fn, place]) => codeOf(fn, found[place] as Node))))
      return code
    }
    const code = codeOf(first, root)
    for (const bind of unbound) bind()
    return code
  }
}

const warned = /* @__PURE__ */ new WeakSet<object>()

/**
 * Joins a generated module to the grammar that it was generated from. The module calls this; you call the module's
 * default export. If the two no longer fit, it warns once and leaves the grammar to the core.
 *
 * @example
 * P.generateModule(P.digit).includes("import { link } from 'fourfold/runtime'") // => true
 */
export function link<A, S, I>(generated: object, grammar: Parser<A, S, I>): Parser<A, S, I> {
  const root = nodeOf(grammar)
  if (typeof generated !== 'object' || generated === null)
    throw new GrammarError('link takes the code of a generated module, and then its grammar.')
  const isOld = isFormat1(generated)
  const { format, version, sampled, staged, entries, functions } = isOld
    ? fromFormat1(generated)
    : (generated as StoredModule)
  const warn = (reason: string, advice = 'Generate the module again'): null => {
    if (!warned.has(generated))
      console.warn(`fourfold: ${reason}, so the core runs in its place, correctly but slowly. ${advice}.`)
    warned.add(generated)
    return null
  }
  const linkers = linkersFor((linker, kind) => {
    const sight = staged ? new Sight() : undefined
    let instantiate: ReturnType<typeof instantiator> | undefined
    return (node) => {
      if (!isOld && (format !== FORMAT || version !== VERSION))
        return warn('a compiled module is from another version of the library')
      const entryOf = (graph: Node): StoredEntry | undefined => entries[fingerprintOf(graph, sight, !isOld) ?? '']
      const own = entryOf(node)
      const graph = own === undefined && isOld ? format1GraphOf(node) : node
      const entry = graph === node ? own : entryOf(graph)
      if (entry === undefined && node === root && staged && !graphOf(root).nodes.some(blockOf))
        return warn(
          'a module was generated from a staged grammar, but this one is not staged',
          'Turn on the build step',
        )
      if (entry === undefined && node === root) return warn('the grammar has changed since its module was generated')
      // Samples are valid input, so none can reach the parsers that skip past an error.
      if (entry === undefined)
        return sampled && !isPastError()
          ? warn('a do-block reached a parser that has changed, or that no sample reached')
          : null
      if (!entry.kinds.includes(kind) || (graph !== node && kind === 'tokens')) return null
      instantiate ??= instantiator(functions, linker, sight)
      const isStale = sight?.stalenessOf(graphOf(node, sight).nodes)
      return { code: instantiate(entry.fn, graph), pauses: entry.pauses, isStale }
    }
  })
  const compiled = compiledNode(root, linkers, true)
  return parserOf(isOld ? withFormat1Registers(compiled) : compiled)
}
