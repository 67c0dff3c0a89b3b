import { removeCycles } from './cycles.js'
import {
  AMBIGUOUS,
  childOf,
  FINAL,
  type ForestNode,
  FROZEN,
  isAmbiguous,
  type Meter,
  type Reading,
  SEALED,
  VISITING,
} from './forest-node.js'
import { expandShortcuts } from './leo-shortcuts.js'

/** Gives the part that closes a cycle, if there is one. */
function pushParts(reading: Reading, stack: ForestNode[]): ForestNode | null {
  const { left } = reading
  const child = childOf(reading)
  if (left !== null && (left.flags & SEALED) === 0) {
    if ((left.flags & VISITING) !== 0) return left
    stack.push(left)
  }
  if (child !== null && (child.flags & SEALED) === 0) {
    if ((child.flags & VISITING) !== 0) return child
    stack.push(child)
  }
  return null
}

/** Makes `root` and all below it final, complete and free of cycles. Only then is its ambiguity known. */
export function seal(root: ForestNode, meter: Meter): void {
  const stack = [root]
  while (stack.length > 0) {
    const tree = stack[stack.length - 1]!
    if ((tree.flags & SEALED) !== 0) stack.pop()
    else if ((tree.flags & VISITING) !== 0) {
      const hasMany = tree.others !== null || isAmbiguous(tree.left) || isAmbiguous(childOf(tree))
      tree.flags = (tree.flags & ~VISITING) | SEALED | (hasMany ? AMBIGUOUS : 0)
      stack.pop()
    } else {
      expandShortcuts(tree)
      tree.flags |= VISITING
      let cycleHead = pushParts(tree, stack)
      if (tree.others !== null) for (const reading of tree.others) cycleHead ??= pushParts(reading, stack)
      if (cycleHead === null) continue
      removeCycles(cycleHead, meter)
      stack.length = stack.lastIndexOf(cycleHead) + 1
    }
  }
}

/** In place of `seal` for a tree that is known to have one parse. Only the parts that end with it could get another. */
export function freeze(root: ForestNode): void {
  const stack = [root]
  for (let tree; (tree = stack.pop());) {
    if (tree.end !== root.end || (tree.flags & FINAL) !== 0) continue
    tree.flags |= FROZEN
    expandShortcuts(tree)
    if (tree.left !== null) stack.push(tree.left)
    if (tree.slot.holdsTree) stack.push(tree.right as ForestNode)
  }
}
