// A call of a node  =  its code in place.
// Only what is small, or used once, is inlined, which keeps the code linear in the graph.

import type { Analysis } from '../../analysis/analyse.js'
import { partsOf } from '../../core/graph/kinds.js'
import type { Node } from '../../core/graph/node.js'

/** In nodes. V8 optimises a large function late, and will not inline it. */
const MAX_SIZE = 60
const MAX_SHARED_SIZE = 10
/** A node with so many children keeps only the tiny ones inline, since V8 never optimises a very large function. */
const WIDE_SIZE = 300
const TINY_SIZE = 4
/** The frame of a function that is still larger than this could overflow the stack by itself. */
const MAX_FUNCTION_SIZE = 5000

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
  // A staged block calls its sites.
  const children = (node.kind === 'gen' ? [] : analysis.childrenOf(node)).map((child) => placements.get(child))
  const measure = (): number =>
    children.reduce((sum, child) => sum + (child?.where === 'inline' ? child.size : 1), weightOf(node))
  if (measure() > WIDE_SIZE)
    for (const child of children) if (child?.where === 'inline' && child.size > TINY_SIZE) child.where = 'function'
  const size = measure()
  if (size > MAX_FUNCTION_SIZE) return { size: 1, uses: 0, where: 'core' }
  // A tail call closes the rules around it by returning from them.
  const mustReturn = node.kind === 'rule' && analysis.factsOf(node).tail
  // White space follows every token, and comments few. Without their code, it is small enough to stand in each.
  const isRare =
    node.kind === 'label' &&
    node.data === null &&
    node.inner.kind === 'repeat' &&
    node.inner.data.collect === 'nothing' &&
    size > TINY_SIZE
  return { size, uses: 0, where: mustReturn || isRare || analysis.cycleHeads.has(node) ? 'function' : 'inline' }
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
