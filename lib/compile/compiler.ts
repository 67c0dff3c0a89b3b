import { analyse } from '../analysis/analyse.js'
import { Does, type Facts, Reads } from '../analysis/facts.js'
import { graphOf } from '../analysis/graph.js'
import { Sight } from '../analysis/sight.js'
import { makeNode, partsOf, withParts } from '../core/graph/kinds.js'
import type { InputKind, Node } from '../core/graph/node.js'
import { GeneratedFunction } from './emit/generated-function.js'
import { identifier } from './emit/syntax.js'
import type { Pass } from './options.js'
import { callbacks } from './rewrite/callbacks.js'
import { classes } from './rewrite/classes.js'
import { factoring } from './rewrite/factoring.js'
import { flattening } from './rewrite/flattening.js'
import { place, type Placement } from './rewrite/inlining.js'
import { labels } from './rewrite/labels.js'
import { marked } from './rewrite/markers.js'
import type { Knowledge, Rewrite, Substitution } from './rewrite/pass.js'

const REWRITES: readonly [Pass, Rewrite][] = [
  ['flattening', flattening],
  ['labels', labels],
  ['classes', classes],
  ['factoring', factoring],
  ['callbacks', callbacks],
]

/** The code for a node that is called from outside generated code. */
export interface Entry {
  readonly fn: GeneratedFunction
  /** It, and the functions that it needs and that no earlier entry did. */
  readonly fresh: readonly GeneratedFunction[]
  /** The kinds of input that it can run on. On any other the core finds the mistake, or decodes the bytes. */
  readonly kinds: readonly InputKind[]
  readonly pauses: boolean
  readonly isStale: (() => boolean) | undefined
}

const KINDS: readonly InputKind[] = ['text', 'bytes', 'tokens']

const MAX_TITLE_DEPTH = 4

/** For readers of code and profiles: the name of the rule or label that gives `node` its value. */
function titleOf(node: Node): string | undefined {
  let at: Node | null | undefined = node
  for (let step = 0; at && step < MAX_TITLE_DEPTH; step++) {
    if (at.kind === 'rule') return at.data.name
    if (at.kind === 'label' && at.data !== null) return at.data
    at = at.kind === 'seq' && typeof at.data.keep === 'number' ? at.data.items[at.data.keep] : at.inner
  }
  return undefined
}

/**
 * Turns nodes into functions. Do-blocks bring their parsers one by one, so it keeps what it has learnt and written, and
 * each entry costs only as much as the part of its graph that is new.
 */
export class Compiler {
  private readonly facts = new WeakMap<Node, Facts>()
  private readonly placements = new WeakMap<Node, Placement>()
  private readonly rewritten = new WeakMap<Node, Node>()
  /** Those that build no value, then those that do. */
  private readonly functions = [new WeakMap<Node, GeneratedFunction>(), new WeakMap<Node, GeneratedFunction>()] as const
  private functionCount = 0

  constructor(
    private readonly passes: readonly Pass[],
    private readonly substitute?: Substitution,
    readonly sight: Sight = new Sight(),
  ) {}

  /** Gives `null` if the node cannot run on `kind`. */
  entryOf(root: Node, kind?: InputKind): Entry | null {
    const { sight } = this
    const analysis = analyse(root, this.facts, sight)
    const knowledge: Knowledge = {
      factsOf: analysis.factsOf,
      isOn: (pass) => this.passes.includes(pass),
      sight,
      inlined: (node) => this.inlined(node, knowledge),
      isObserved: this.substitute !== undefined,
    }
    place(analysis, this.placements, knowledge.isOn('inlining'))
    const { does } = analysis.factsOf(root)
    const kinds = KINDS.filter((own) => KINDS.every((other) => other === own || !(does & Reads[other])))
    if (kind === undefined ? kinds.length === 0 : !kinds.includes(kind)) return null

    const fresh: GeneratedFunction[] = []
    const functionOf = (node: Node, wanted: boolean): GeneratedFunction => {
      const functions = this.functions[wanted ? 1 : 0]
      if (!functions.has(node)) {
        const fn = new GeneratedFunction(
          identifier(titleOf(node) ?? '') || node.kind,
          this.functionCount++,
          node,
          wanted,
        )
        functions.set(node, fn)
        fresh.push(fn)
      }
      return functions.get(node)!
    }
    const fn = functionOf(root, true)
    for (const next of fresh) next.write(this.expand(next.node, knowledge), knowledge, functionOf)
    const isStale = does & Does.watch ? sight.stalenessOf(graphOf(root, sight).nodes) : undefined
    return { fn, fresh, kinds, pauses: (does & Does.pause) !== 0, isStale }
  }

  private inlined(node: Node, knowledge: Knowledge): Node {
    if (!this.rewritten.has(node)) {
      const isCalled = this.placements.get(node)!.where === 'function'
      this.rewritten.set(node, isCalled ? marked('call', node) : this.expand(node, knowledge))
    }
    return this.rewritten.get(node)!
  }

  /** `node` as a tree whose leaves include the calls of other functions, after the rewriting passes. */
  private expand(node: Node, knowledge: Knowledge): Node {
    if (this.placements.get(node)!.where === 'core') return marked('core', node)
    const child = (part: Node): Node => this.inlined(part, knowledge)
    if (node.kind === 'engine') return child(node.inner)
    const rebuilt =
      node.kind === 'rule'
        ? makeNode('rule', null, { ...node.data, body: child(node.data.body!) })
        : withParts(node, partsOf(node).map(child))
    const substitute = this.substitute?.(rebuilt, node) ?? rebuilt
    if (substitute !== rebuilt) this.facts.set(substitute, knowledge.factsOf(node))
    if (substitute !== rebuilt || node.kind === 'rule') return substitute
    return REWRITES.reduce(
      (current, [pass, rewrite]) => (knowledge.isOn(pass) ? rewrite(current, knowledge) : current),
      rebuilt,
    )
  }
}
