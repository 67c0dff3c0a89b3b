// A call of a node  =  its code in place.
// Only what is small, or used once, is inlined, which keeps the code linear in the graph.

import type { Analysis } from '../../analysis/analyse.js'
import { partsOf } from '../../analysis/graph.js'
import type { Node } from '../../core/node.js'

/** In nodes. V8 optimises a large function late, and will not inline it. */
const MAX_SIZE = 60
const MAX_SHARED_SIZE = 10

export interface Placement {
  /** With all that is inlined in it. */
  readonly size: number
  uses: number
  where: 'inline' | 'function' | 'core'
}

/** A regex becomes several loops, a literal one comparison. */
const weightOf = (node: Node): number => (node.kind === 'regex' ? 1 + (node.data.sticky.source.length >> 3) : 1)

function placementOf(node: Node, analysis: Analysis, placements: WeakMap<Node, Placement>): Placement {
  if (analysis.isUnopened(node) || (node.kind === 'engine' && node.data.name === 'parallel'))
    return { size: 1, uses: 0, where: 'core' }
  let size = weightOf(node)
  for (const child of analysis.childrenOf(node)) {
    const placement = placements.get(child)
    size += placement?.where === 'inline' ? placement.size : 1
  }
  // A tail call closes the rules around it by returning from them.
  const mustReturn = node.kind === 'rule' && analysis.factsOf(node).tail
  return { size, uses: 0, where: mustReturn || analysis.cycleHeads.has(node) ? 'function' : 'inline' }
}

/** Decides where the code of each node of `analysis` goes. `placements` holds those of earlier graphs. */
export function place(analysis: Analysis, placements: WeakMap<Node, Placement>, isOn: boolean): void {
  for (const node of analysis.bottomUp) {
    const placement = placements.get(node) ?? placementOf(node, analysis, placements)
    placements.set(node, placement)
    placement.uses += analysis.parents.get(node)!.length
    const isLeaf = node.kind !== 'rule' && partsOf(node).length === 0
    const isTooBig = isOn ? placement.size > (placement.uses > 1 ? MAX_SHARED_SIZE : MAX_SIZE) : !isLeaf
    if (isTooBig && placement.where === 'inline') placement.where = 'function'
  }
}
