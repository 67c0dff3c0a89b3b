// A grammar as `lint` and `diagram` see it: its graph, with as much of each do-block as can be known.

import { whileParsing } from '../core/graph/ambient.js'
import { bodyOf, isNode, nodeOf, sequence } from '../core/graph/build.js'
import { makeNode } from '../core/graph/kinds.js'
import type { ChainNode, GenNode, Node } from '../core/graph/node.js'
import type { Rewriter } from '../core/graph/rewriter.js'
import { grammarCopier, uncompiled, withBody } from '../core/graph/copy.js'
import { checkedOptions } from '../core/options.js'
import { type Paths, pathsOf, type SampleOptions } from './samples.js'
import { known } from './vocabulary.js'

/** A place where the grammar goes on with parsers that its graph does not show. */
export interface Gap {
  readonly kind: 'do-block' | 'chain'
  /** What is known to run before the gap, within the do-block or the `chain`. */
  readonly after: Node
  /** The runs of parsers that the samples went on with. */
  readonly paths: Paths
}

export interface View {
  /** Each gap is a `gen` node here, and there are no others. It is for reading, and not for running. */
  readonly root: Node
  readonly gaps: ReadonlyMap<Node, Gap>
}

/** A block that loops over a literal has no end to its known beginning. */
const MAX_KNOWN_STEPS = 32
const MAX_WRAPPERS = 32

/** The value that `node` has whenever it succeeds, if it has but one. */
function constantOf(given: Node, budget = MAX_WRAPPERS): { readonly value: unknown } | null {
  if (budget === 0) return null
  const node = known(given)
  switch (node.kind) {
    case 'literal':
      return { value: node.data.text }
    case 'succeed':
      return { value: node.data }
    case 'eof':
    case 'notFollowedBy':
      return { value: undefined }
    case 'repeat':
      return node.data.collect === 'nothing' ? { value: undefined } : null
    case 'seq':
      return typeof node.data.keep === 'number' ? constantOf(node.data.items[node.data.keep]!, budget - 1) : null
    case 'rule':
      return constantOf(bodyOf(node), budget - 1)
    case 'label':
    case 'attempt':
    case 'lookAhead':
    case 'engine':
      return constantOf(node.inner, budget - 1)
    case 'fail':
    case 'char':
    case 'span':
    case 'regex':
    case 'item':
    case 'native':
    case 'choice':
    case 'gen':
    case 'chain':
    case 'map':
    case 'capture':
    case 'around':
      return null
  }
}

/** Runs a do-block for as long as its values do not depend on the input, so it sees only what a parse could give it. */
function beginningOf({ data: body }: GenNode): { readonly steps: Node[]; readonly isWhole: boolean } {
  const steps: Node[] = []
  try {
    return whileParsing(() => {
      const block = body()
      for (let step = block.next(); !step.done;) {
        if (!isNode(step.value) || steps.length === MAX_KNOWN_STEPS) return { steps, isWhole: false }
        steps.push(step.value)
        const constant = constantOf(step.value)
        if (constant === null) return { steps, isWhole: false }
        step = block.next(constant.value)
      }
      return { steps, isWhole: true }
    })
  } catch {
    // It may rely on something that only a real parse sets up. The rest is reported as a gap.
    return { steps, isWhole: false }
  }
}

/** An open rule is a `chain` on what the input has added, so its first members are where it goes with nothing added. */
const unextendedPaths = ({ inner, data: next }: ChainNode): Paths =>
  inner.kind === 'native' && inner.data.name === 'extensions' ? [[nodeOf(next(null))]] : []

export function viewOf(grammar: Node, options: SampleOptions): View {
  const sampled = pathsOf(grammar, checkedOptions(options))
  const gaps = new Map<Node, Gap>()
  const withGap = (kind: Gap['kind'], after: Node, paths: Paths): Node => {
    const gap = makeNode('gen', null, function* () {})
    gaps.set(gap, { kind, after, paths: paths.map((path) => path.map(see)) })
    return sequence([after, gap], 1)
  }
  // As a rule, because a do-block can refer to itself.
  const deferred = (define: () => Node): Node => makeNode('rule', null, { name: undefined, define, body: null })
  const see: Rewriter = grammarCopier((node, original) => {
    if (node.kind === 'rule') return withBody(node, see)
    if (node.kind === 'chain')
      return deferred(() => withGap('chain', node.inner, sampled.get(original) ?? unextendedPaths(node)))
    if (node.kind !== 'gen') return uncompiled(node)
    return deferred(() => {
      const { steps, isWhole } = beginningOf(node)
      const beginning = sequence(steps.map(see), null)
      const paths = (sampled.get(original) ?? []).map((path) => path.slice(steps.length))
      return isWhole ? beginning : withGap('do-block', beginning, paths)
    })
  })
  return { root: see(grammar), gaps }
}
