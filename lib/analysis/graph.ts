import { bodyOf } from '../core/graph/build.js'
import { partsOf } from '../core/graph/kinds.js'
import type { Node, RuleNode } from '../core/graph/node.js'
import type { Sight } from './sight.js'

/** A function that calls itself through `lazy` makes an endless graph, so a walk opens no more rules than this. */
export const MAX_RULES = 1000

/** What can be reached from a parser without running it. */
export interface Graph {
  /** Nearest first, in an order that depends on the grammar's shape alone. */
  readonly nodes: readonly Node[]
  /** `partsOf`, the body of a rule, and the sites of a staged block that is in sight. */
  childrenOf(node: Node): readonly Node[]
  /** A rule past `MAX_RULES`, or one whose definition throws. Nothing is known about it. */
  isUnopened(node: Node): boolean
}

function opens(rule: RuleNode): boolean {
  try {
    bodyOf(rule)
    return true
  } catch {
    // The parse may never reach this rule. If it does, the definition throws again, there.
    return false
  }
}

/** `partsOf`, and the parsers of the sites that are in sight. */
export function partsInSight(node: Node, sight: Sight | undefined): readonly Node[] {
  const sites = sight?.sitesOf(node)
  return sites === undefined ? partsOf(node) : [...partsOf(node), ...sites.filter((parser) => parser !== null)]
}

/** The walk does not go below a node that `isEdge`. */
export function graphOf(root: Node, sight?: Sight, isEdge: (node: Node) => boolean = () => false): Graph {
  const reached = new Set<Node>([root])
  const unopened = new Set<Node>()
  const edges = new Set<Node>()
  const childrenOf = (node: Node): readonly Node[] =>
    edges.has(node) ? [] : node.kind !== 'rule' ? partsInSight(node, sight) : unopened.has(node) ? [] : [bodyOf(node)]
  let rules = 0
  for (const node of reached) {
    if (isEdge(node)) edges.add(node)
    else if (node.kind === 'rule' && (++rules > MAX_RULES || !opens(node))) unopened.add(node)
    for (const child of childrenOf(node)) reached.add(child)
  }
  return { nodes: [...reached], childrenOf, isUnopened: (node) => unopened.has(node) }
}

export interface DepthFirstOrder {
  /** Children before parents, except along a cycle. */
  readonly bottomUp: readonly Node[]
  /** Every cycle passes through one of these. */
  readonly cycleHeads: ReadonlySet<Node>
  /** Each node's parents, one entry for each reference. */
  readonly parents: ReadonlyMap<Node, readonly Node[]>
}

export function orderOf(graph: Graph): DepthFirstOrder {
  const root = graph.nodes[0]!
  const bottomUp: Node[] = []
  const cycleHeads = new Set<Node>()
  const parents = new Map<Node, Node[]>([[root, []]])
  const open = new Set<Node>([root])
  const stack = [{ node: root, children: graph.childrenOf(root), next: 0 }]
  for (let top; (top = stack.at(-1));) {
    const child = top.children[top.next++]
    if (child === undefined) {
      stack.pop()
      open.delete(top.node)
      bottomUp.push(top.node)
    } else if (parents.has(child)) {
      parents.get(child)!.push(top.node)
      if (open.has(child)) cycleHeads.add(child)
    } else {
      parents.set(child, [top.node])
      open.add(child)
      stack.push({ node: child, children: graph.childrenOf(child), next: 0 })
    }
  }
  return { bottomUp, cycleHeads, parents }
}
