import { partsOf, withParts } from './kinds.js'
import type { Node } from './node.js'

export type Rewriter = (node: Node) => Node

/**
 * A function that copies a graph from the leaves up, without recursion. `change` gets each node once, with its parts
 * already replaced. It does not look behind rules, do-blocks or `chain`; that is for `change` to do.
 */
export function rewriter(
  change: (node: Node, original: Node) => Node,
  isLeftAlone: (node: Node) => boolean = () => false,
): Rewriter {
  const copies = new WeakMap<Node, Node>()
  return (root) => {
    const stack = [root]
    for (let node; (node = stack.at(-1));) {
      if (isLeftAlone(node)) copies.set(node, node)
      const parts = copies.has(node) ? [] : partsOf(node)
      const height = stack.length
      for (const part of parts) if (!copies.has(part)) stack.push(part)
      if (stack.length > height) continue
      stack.pop()
      if (copies.has(node)) continue
      const copiedParts = parts.map((part) => copies.get(part)!)
      const copy = change(withParts(node, copiedParts), node)
      copies.set(node, copy).set(copy, copy)
    }
    return copies.get(root)!
  }
}
