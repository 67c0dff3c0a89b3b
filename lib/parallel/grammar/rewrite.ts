import { partsOf, withParts } from '../../analysis/graph.js'
import { ambient } from '../../core/graph/ambient.js'
import type { Node } from '../../core/graph/node.js'

/** Runs `build`, whose nodes are to live as long as `origin` does, even if a parse is what asks for them. */
export function derivedFrom<T>(origin: Node, build: () => T): T {
  const { parsing } = ambient
  ambient.parsing = origin.transient
  try {
    return build()
  } finally {
    ambient.parsing = parsing
  }
}

/** Applies `change` from the leaves up, without recursion and without entering rules. `done` holds what it gave. */
export function rewrite(
  root: Node,
  change: (node: Node) => Node,
  done: WeakMap<Node, Node> = new WeakMap(),
  isLeftAlone: (node: Node) => boolean = () => false,
): Node {
  const stack = [root]
  for (let node; (node = stack.at(-1));) {
    if (isLeftAlone(node)) done.set(node, node)
    const parts = partsOf(node)
    const height = stack.length
    if (!done.has(node)) for (const part of parts) if (!done.has(part)) stack.push(part)
    if (stack.length > height) continue
    stack.pop()
    if (done.has(node)) continue
    const changedParts = parts.map((part) => done.get(part)!)
    done.set(node, change(withParts(node, changedParts)))
  }
  return done.get(root)!
}
