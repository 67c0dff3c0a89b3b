import { nodeOf, parserOf } from '../../core/build.js'
import type { InputKind, Node } from '../../core/node.js'
import type { Parser } from '../../core/parser.js'
import { isPastError } from './blocks.js'
import { compiledNode } from './engine.js'
import { fingerprintOf } from './fingerprint.js'
import { type Code, type Linker, linkersFor } from './linker.js'
import { type Support, support } from './support.js'
import { valuesFrom } from './values.js'
import { VERSION } from './version.js'

/** Changes whenever the layout below or the `support` that generated code gets does. */
export const FORMAT = 1

interface StoredUnit {
  /** The places, in `valuesFrom` its node, of the values that it takes. */
  readonly values: readonly number[]
  /** For each function that it calls: the index of that unit, and the place of its node. */
  readonly calls: readonly (readonly [unit: number, place: number])[]
  /** Gives the function, and one that tells it its callees. */
  make(support: Support, linker: Linker, values: unknown[]): [Code, ((callees: Code[]) => void)?]
}

interface StoredEntry {
  readonly unit: number
  readonly kinds: readonly InputKind[]
  readonly pauses: boolean
}

interface StoredModule {
  readonly format: number
  readonly version: string
  /** Whether samples were parsed to find what the do-blocks reach. If not, it is no news that those have no code. */
  readonly sampled: boolean
  /** By the fingerprints of their nodes. */
  readonly entries: Readonly<Record<string, StoredEntry>>
  readonly units: readonly StoredUnit[]
}

function listValues(node: Node, places: readonly number[]): unknown[] {
  const last = places.reduce((a, b) => Math.max(a, b), 0)
  const values: unknown[] = []
  for (const value of valuesFrom(node)) if (values.push(value) > last) break
  return values
}

/** Gives a function that makes a unit's code for a node, once, with that of all the units that it calls. */
function instantiator(units: readonly StoredUnit[], linker: Linker): (unit: number, node: Node) => Code {
  const made = units.map(() => new WeakMap<Node, Code>())
  return (first, root) => {
    // A queue, since calls can be cyclic, and nested deeper than the stack allows.
    const unbound: (() => void)[] = []
    const codeOf = (index: number, node: Node): Code => {
      if (made[index]!.has(node)) return made[index]!.get(node)!
      const { values, calls, make } = units[index]!
      const found = listValues(node, [...values, ...calls.map((call) => call[1])])
      const [code, bind] = make(
        support,
        linker,
        values.map((place) => found[place]),
      )
      made[index]!.set(node, code)
      unbound.push(() => bind?.(calls.map(([unit, place]) => codeOf(unit, found[place] as Node))))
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
  const { format, version, sampled, entries, units } = generated as StoredModule
  const warn = (reason: string): null => {
    if (!warned.has(generated))
      console.warn(
        `fourfold: ${reason}, so the core runs in its place, correctly but slowly. Generate the module again.`,
      )
    warned.add(generated)
    return null
  }
  const linkers = linkersFor((linker, kind) => {
    let instantiate: ReturnType<typeof instantiator> | undefined
    return (node) => {
      if (format !== FORMAT || version !== VERSION)
        return warn('a compiled module is from another version of the library')
      const entry = entries[fingerprintOf(node) ?? '']
      if (entry === undefined && node === root) return warn('the grammar has changed since its module was generated')
      // Samples are valid input, so none can reach the parsers that skip past an error.
      if (entry === undefined)
        return sampled && !isPastError()
          ? warn('a do-block reached a parser that has changed, or that no sample reached')
          : null
      if (!entry.kinds.includes(kind)) return null
      instantiate ??= instantiator(units, linker)
      return { code: instantiate(entry.unit, node), pauses: entry.pauses }
    }
  })
  return parserOf(compiledNode(root, linkers, true))
}
