// A grammar as `lint` and `diagram` see it: its graph, with as much of each do-block as can be known.

import { whileParsing } from '../core/graph/ambient.js'
import { isNode, nodeOf, sequence } from '../core/graph/build.js'
import { makeNode } from '../core/graph/kinds.js'
import type { ChainNode, GenNode, Node } from '../core/graph/node.js'
import { type Block, blockOf, isHelper } from '../core/graph/staged.js'
import type { Rewriter } from '../core/graph/rewriter.js'
import { grammarCopier, uncompiled, withBody } from '../core/graph/copy.js'
import { checkedOptions } from '../core/options.js'
import { graphOfBlock } from './block-graph.js'
import { constantOf } from './constant-value.js'
import { type Paths, pathsOf, type SampleOptions } from './samples.js'
import { shapeOf } from './shape.js'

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

/** The parsers in `paths` that no known site of `block` accounts for, each as a path of its own. */
function unexplained(paths: Paths, block: Block): Paths {
  const sites = paths.length === 0 ? [] : block.description.sites.flatMap((_, site) => block.preview(site) ?? [])
  const shapes = new Set(sites.map(shapeOf))
  return paths.flat().flatMap((step) => (shapes.size < shapes.add(shapeOf(step)).size ? [[step]] : []))
}

/** A block may build its parsers from its arguments, in a loop or through a local, which only a run of it shows. */
function isSeenBetterByRunning(node: GenNode, block: Block, paths: Paths | undefined): boolean {
  const seen = block.description.sites.flatMap(({ part, fails }, site) =>
    part || fails ? [] : block.preview(site) !== null,
  )
  if (!seen.includes(false)) return false
  return !seen.includes(true) || (isHelper(node) && paths !== undefined) || beginningOf(node).isWhole
}

export function viewOf(grammar: Node, options: SampleOptions): View {
  const sampled = pathsOf(grammar, checkedOptions(options))
  const gaps = new Map<Node, Gap>()
  const gapOf = (kind: Gap['kind'], after: Node, paths: Paths): Node => {
    const gap = makeNode('gen', null, function* () {})
    gaps.set(gap, { kind, after, paths: paths.map((path) => path.map(see)) })
    return gap
  }
  const withGap = (kind: Gap['kind'], after: Node, paths: Paths): Node =>
    sequence([after, gapOf(kind, after, paths)], 1)
  const stagedView = (block: Block, kind: Gap['kind'], start: Node, paths: Paths = []): Node =>
    graphOfBlock(block, { see, gap: (before = start) => gapOf(kind, before, unexplained(paths, block)) })
  // As a rule, because a do-block can refer to itself.
  const deferred = (define: () => Node): Node => makeNode('rule', null, { name: undefined, define, body: null })
  const see: Rewriter = grammarCopier((node, original) => {
    if (node.kind === 'rule') return withBody(node, see)
    const block = blockOf(node)
    if (block !== undefined && node.kind === 'chain')
      return deferred(() => sequence([node.inner, stagedView(block, 'chain', node.inner, sampled.get(original))], 1))
    if (block !== undefined && !(node.kind === 'gen' && isSeenBetterByRunning(node, block, sampled.get(original))))
      return deferred(() => stagedView(block, 'do-block', sequence([], null), sampled.get(original)))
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
