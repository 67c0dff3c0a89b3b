// A grammar with a rule for each precedence has a dozen trees over every operand that only pass its value on.
// They are cut out of the forest as soon as they are final, and put back for the rare comparison that needs them.

import type { Nonterminal, Slot } from '../grammar/plan.js'
import { childOf, FINAL, ForestNode, REOPENED } from './forest-node.js'

/** A shortcut is no tree yet. */
const onlyPassesOn = ({ slot, others, flags, right }: ForestNode): boolean =>
  slot.passesOn && others === null && (flags & (FINAL | REOPENED)) === 0 && right instanceof ForestNode

export const mayShrink = ({ slot, right }: ForestNode): boolean =>
  slot.holdsTree && right instanceof ForestNode && right.slot.passesOn

/** Call it once the chart has left the offset at which `tree` ends. */
export function compact(tree: ForestNode): void {
  tree.sibling = null
  let child = childOf(tree)
  if (!(child instanceof ForestNode)) return
  while (onlyPassesOn(child)) child = child.right as ForestNode
  tree.right = child
}

/** The child of a reading of `slot` as it was. With two ways down to it, there would have been two readings. */
export function uncompacted(slot: Slot, child: ForestNode): ForestNode {
  const reachedBy = new Map<Nonterminal, readonly [Nonterminal, Slot] | null>([[slot.op as Nonterminal, null]])
  for (const nonterminal of reachedBy.keys())
    for (const start of nonterminal.starts)
      if (start.passesOn && !reachedBy.has(start.op as Nonterminal))
        reachedBy.set(start.op as Nonterminal, [nonterminal, start])
  let tree = child
  for (let step; (step = reachedBy.get(tree.nonterminal!));)
    tree = new ForestNode(step[1], null, tree, step[0], child.start, child.end)
  return tree
}
