import type { Node } from '../core/graph/node.js'
import { type Facts, NOTHING, sameFacts } from './facts.js'
import { type DepthFirstOrder, type Graph, graphOf, orderOf } from './graph.js'
import { nodeFacts } from './node-facts.js'
import type { Sight } from './sight.js'

export interface Analysis extends Graph, DepthFirstOrder {
  /** It also answers for a new node that is built, without recursion of its own, from those of the graph. */
  factsOf(node: Node): Facts
}

/**
 * The facts of every node that `root` reaches: the least fixed point, so recursion of any kind is fine.
 * Given the `known` of earlier calls, it adds to that, and its graph ends at the nodes that were in it.
 * Without `sight`, a staged block is as unknown as any other.
 */
export function analyse(root: Node, known: WeakMap<Node, Facts> = new WeakMap(), sight?: Sight): Analysis {
  const graph = graphOf(root, sight, (node) => known.has(node))
  const order = orderOf(graph)
  const derive = (node: Node): Facts =>
    nodeFacts(node, factsOf, node.kind === 'rule' && !graph.isUnopened(node) ? node.data.body! : undefined, sight)
  const factsOf = (node: Node): Facts => known.get(node) ?? known.set(node, derive(node)).get(node)!

  const stale = new Set(order.bottomUp.filter((node) => !known.has(node)))
  for (const node of stale) known.set(node, NOTHING)
  while (stale.size > 0) {
    for (const node of order.bottomUp) {
      if (!stale.delete(node)) continue
      const facts = derive(node)
      if (sameFacts(facts, known.get(node)!)) continue
      known.set(node, facts)
      for (const parent of order.parents.get(node)!) stale.add(parent)
    }
  }
  return { ...graph, ...order, factsOf }
}
