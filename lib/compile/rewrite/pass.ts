import type { Facts } from '../../analysis/facts.js'
import type { Sight } from '../../analysis/sight.js'
import type { Node } from '../../core/graph/node.js'
import type { Pass } from '../options.js'

/** What a pass may ask. */
export interface Knowledge {
  factsOf(node: Node): Facts
  isOn(pass: Pass): boolean
  readonly sight: Sight
  /** A node of the graph as it stands in its parent: rewritten, or a call of its function. */
  inlined(node: Node): Node
  /** Whether the code is for runs that have an `Observer`. */
  readonly isObserved: boolean
}

/** A pass from graph to graph. It is applied bottom up, so it looks at one node whose children are already rewritten. */
export type Rewrite = (node: Node, knowledge: Knowledge) => Node

/** What an `Observer` runs in place of `node`, which is `original` with its children rewritten. The facts stay true. */
export type Substitution = (node: Node, original: Node) => Node
