// A grammar with a rule for each precedence has a dozen trees over every operand that only pass its value on.
// They are cut out of the forest as soon as they are final, and put back for the rare comparison that needs them.

import type { Slot, Unit } from '../plan/plan.js'
import { childOf, FINAL, REOPENED, Tree } from './tree.js'

/** A shortcut is no tree yet. */
const onlyPassesOn = ({ slot, others, flags, right }: Tree): boolean =>
  slot.passesOn && others === null && (flags & (FINAL | REOPENED)) === 0 && right instanceof Tree

export const mayShrink = ({ slot, right }: Tree): boolean =>
  slot.holdsTree && right instanceof Tree && right.slot.passesOn

/** Call it once the chart has left the offset at which `tree` ends. */
export function compact(tree: Tree): void {
  tree.sibling = null
  let child = childOf(tree)
  if (!(child instanceof Tree)) return
  while (onlyPassesOn(child)) child = child.right as Tree
  tree.right = child
}

/** The child of a reading of `slot` as it was. With two ways down to it, there would have been two readings. */
export function uncompacted(slot: Slot, child: Tree): Tree {
  const reachedBy = new Map<Unit, readonly [Unit, Slot] | null>([[slot.op as Unit, null]])
  for (const unit of reachedBy.keys())
    for (const start of unit.starts)
      if (start.passesOn && !reachedBy.has(start.op as Unit)) reachedBy.set(start.op as Unit, [unit, start])
  let tree = child
  for (let step; (step = reachedBy.get(tree.unit!));)
    tree = new Tree(step[1], null, tree, step[0], child.start, child.end)
  return tree
}
