// Writing functions as a module. `stored-module.ts` describes its layout.

import { MAX_RULES } from '../../analysis/graph.js'
import type { Sight } from '../../analysis/sight.js'
import { formatError } from '../../core/errors/format-error.js'
import { GrammarError } from '../../core/errors/grammar-error.js'
import type { Input } from '../../core/errors/result.js'
import { execute, toTheEnd } from '../../core/execute.js'
import { nodeOf } from '../../core/graph/build.js'
import type { Node } from '../../core/graph/node.js'
import type { Parser } from '../../core/graph/parser.js'
import { checkedOptions, type InputFor } from '../../core/options.js'
import { Compiler } from '../compiler.js'
import { reachedByStagedBlocks } from '../do-blocks/reach.js'
import type { GeneratedFunction } from '../emit/generated-function.js'
import { type Lines, quoted, render } from '../emit/syntax.js'
import { generatingLinkers } from '../just-in-time.js'
import { PASSES } from '../options.js'
import { compiledNode } from '../runtime/engine.js'
import { fingerprintOf } from './fingerprint.js'
import { FORMAT } from './stored-module.js'
import { keyOf, valuesFrom } from './values.js'
import { VERSION } from './version.js'

/** The options of `generateModule`. */
export interface ModuleOptions<S = unknown, I = string> {
  /**
   * Inputs that the grammar accepts. Without the build step, what a do-block or a `chain` will run shows only when it
   * runs, so the module has code for the parsers that they reach in these.
   */
  readonly samples?: readonly InputFor<I>[] | undefined
  /** The initial user state for the samples. */
  readonly state?: S
}

/** `root`, and the long-lived nodes that its do-blocks reach in the samples. */
function entriesOf(root: Node, samples: readonly Input[], state: unknown): Set<Node> {
  const entries = new Set([root])
  const recording = compiledNode(
    root,
    generatingLinkers(PASSES, (node) => entries.add(node)),
    true,
  )
  samples.forEach((sample, index) => {
    const result = execute(toTheEnd(recording), sample, { state, source: `sample ${index + 1}` })
    if (!result.ok) throw new SyntaxError(formatError(result.error))
  })
  return entries
}

/** Where each of `wanted` first stands in `valuesFrom(node)`. */
function placesOf(node: Node, wanted: readonly unknown[], sight: Sight): number[] {
  const missing = new Set(wanted.map(keyOf))
  const places = new Map<unknown, number>()
  let place = 0
  for (const value of valuesFrom(node, sight)) {
    if (missing.delete(keyOf(value))) places.set(keyOf(value), place)
    if (missing.size === 0) break
    place++
  }
  if (missing.size > 0)
    throw new Error('A pass has made a value that the grammar does not hold, so no module can find it.')
  return wanted.map((value) => places.get(keyOf(value))!)
}

function functionLines(fn: GeneratedFunction, indices: ReadonlyMap<GeneratedFunction, number>, sight: Sight): Lines {
  const callees = [...fn.callees].filter((callee) => callee !== fn)
  const names = callees.map((callee) => callee.name)
  const late = [...names, ...fn.linked.map(([name]) => name)]
  const bindings = [
    `[${names.join(', ')}] = callees`,
    ...fn.linked.map(([name, expression]) => `${name} = ${expression}`),
  ]
  const places = placesOf(fn.node, [...fn.values.map((entry) => entry[1]), ...callees.map(({ node }) => node)], sight)
  const calls = callees.map((callee, at) => `[${indices.get(callee)}, ${places[fn.values.length + at]}]`)
  const parameters = `{ ${[...fn.helpers].join(', ')} }, linker, [${fn.values.map((entry) => entry[0]).join(', ')}]`
  const body: Lines = [
    ...fn.constants.map(([name, expression]) => `const ${name} = ${expression}`),
    ...(late.length === 0 ? [] : [`let ${late.join(', ')}`]),
    ...fn.lines,
    `return [${fn.name}${late.length === 0 ? '' : `, (callees) => { ${bindings.join('; ')} }`}]`,
  ]
  const fields = [`values: [${places.slice(0, fn.values.length).join(', ')}],`, `calls: [${calls.join(', ')}],`]
  return ['{', [...fields, `make(${parameters}) {`, body, '},'], '},']
}

/**
 * The source of an ES module that runs `parser` as `compile` does, with no `eval` and without the compiler.
 * Its default export takes the grammar and gives the compiled parser. The same arguments give the same source.
 *
 * @example
 * const source = P.generateModule(P.many1(P.digit))
 * source.includes('export default') // => true
 */
export function generateModule<S, I>(
  parser: Parser<unknown, S, I>,
  options: NoInfer<ModuleOptions<S, I>> = {},
): string {
  const samples = (checkedOptions(options).samples ?? []) as readonly Input[]
  if (!Array.isArray(samples as unknown)) throw new GrammarError('samples must be an array of inputs.')
  const compiler = new Compiler(PASSES)
  const indices = new Map<GeneratedFunction, number>()
  const entries = new Map<string, string>()
  const { sight } = compiler
  const { nodes, isStaged } = reachedByStagedBlocks(entriesOf(nodeOf(parser), samples, options.state), sight)
  for (const node of nodes) {
    const fingerprint = fingerprintOf(node, isStaged ? sight : undefined)
    if (fingerprint === null)
      throw new GrammarError(
        `A module cannot be generated for a grammar of more than ${MAX_RULES} rules, or with a rule whose definition throws. ` +
          'If a function makes a new rule each time that it is called, define that rule once instead.',
      )
    if (entries.has(fingerprint)) continue
    const entry = compiler.entryOf(node)
    if (entry === null) throw new GrammarError('The grammar mixes kinds of input. A grammar reads one kind throughout.')
    for (const fn of entry.fresh) indices.set(fn, indices.size)
    const kinds = entry.kinds.map(quoted).join(', ')
    entries.set(fingerprint, `{ fn: ${indices.get(entry.fn)}, kinds: [${kinds}], pauses: ${entry.pauses} },`)
  }
  return render([
    '// Generated by fourfold. Do not edit it: generate it again when the grammar or the library changes.',
    '// r: the run; s, n: its input and the length; i: the offset; c: the unit there; d: depth; h: stack headroom.',
    '// u, m: a copy of the input, which may be empty, and its length.',
    '/* eslint-disable */',
    `import { link } from 'fourfold/runtime'`,
    '',
    'const generated = {',
    [
      `format: ${FORMAT},`,
      `version: ${quoted(VERSION)},`,
      `sampled: ${samples.length > 0},`,
      `staged: ${isStaged},`,
      'entries: {',
      [...entries].map(([fingerprint, entry]) => `"${fingerprint}": ${entry}`),
      '},',
      'functions: [',
      [...indices.keys()].flatMap((fn) => functionLines(fn, indices, sight)),
      '],',
    ],
    '}',
    '',
    '/**',
    ' * @template A, S, I',
    ` * @param {import('fourfold').Parser<A, S, I>} grammar The grammar that this module was generated from.`,
    ` * @returns {import('fourfold').Parser<A, S, I>}`,
    ' */',
    'export default (grammar) => link(generated, grammar)',
  ])
}
