// One walk over the view of a grammar, which every check of `lint` reads.

import { analyse, type Analysis } from '../analysis/analyse.js'
import { sequence } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import type { View } from './view.js'

export interface Survey {
  readonly analysis: Analysis
  /** Every node, with the nearest named rule that it is part of, nearest to the root first. */
  readonly rules: ReadonlyMap<Node, string | undefined>
  /** The nodes that run depth-first somewhere. */
  readonly depthFirst: ReadonlySet<Node>
}

export function surveyOf({ root, gaps }: View): Survey {
  // What the samples found is analysed beside the grammar, where it cannot change what is known of a gap.
  const sampledBy = (node: Node): Node[] => gaps.get(node)?.paths.flat() ?? []
  let analysis = analyse(root)
  for (let known = 0; ;) {
    const sampled = new Set(analysis.nodes.flatMap(sampledBy))
    if (sampled.size <= known) break
    known = sampled.size
    analysis = analyse(sequence([root, ...sampled], null))
  }
  const analysed = new Set(analysis.nodes)
  const childrenOf = (node: Node): Node[] =>
    [...analysis.childrenOf(node), ...sampledBy(node)].filter((child) => analysed.has(child))

  const nameOf = (node: Node): string | undefined => (node.kind === 'rule' ? node.data.name : undefined)
  const rules = new Map([[root, nameOf(root)]])
  for (const [node, rule] of rules)
    for (const child of childrenOf(node)) if (!rules.has(child)) rules.set(child, nameOf(child) ?? rule)

  const engineOf = (node: Node): string | undefined => (node.kind === 'engine' ? node.data.name : undefined)
  const depthFirst = new Set([root, ...[...rules.keys()].filter((node) => engineOf(node) === 'depthFirst')])
  for (const node of depthFirst)
    if (engineOf(node) !== 'parallel') for (const child of childrenOf(node)) depthFirst.add(child)
  return { analysis, rules, depthFirst }
}
