import type { Node } from '../core/graph/node.js'

/**
 * The groups of nodes that can reach one another, by Tarjan's algorithm without recursion.
 * With `graph.childrenOf` as `next` these are the recursive nodes; with the children that run first, the left-recursive.
 */
export function cyclesOf(nodes: readonly Node[], next: (node: Node) => readonly Node[]): Node[][] {
  const cycles: Node[][] = []
  const numbers = new Map<Node, number>()
  const unplaced: Node[] = []
  const stack: { node: Node; children: readonly Node[]; at: number; number: number; low: number }[] = []
  const visit = (node: Node): void => {
    const number = unplaced.push(node) - 1
    numbers.set(node, number)
    stack.push({ node, children: next(node), at: 0, number, low: number })
  }
  for (const start of nodes) {
    if (!numbers.has(start)) visit(start)
    for (let top; (top = stack.at(-1));) {
      const child = top.children[top.at++]
      if (child !== undefined) {
        if (numbers.has(child)) top.low = Math.min(top.low, numbers.get(child)!)
        else visit(child)
        continue
      }
      stack.pop()
      if (top.low < top.number) {
        stack.at(-1)!.low = Math.min(stack.at(-1)!.low, top.low)
        continue
      }
      const group = unplaced.splice(top.number)
      for (const member of group) numbers.set(member, Infinity)
      if (group.length > 1 || top.children.includes(top.node)) cycles.push(group)
    }
  }
  return cycles
}
