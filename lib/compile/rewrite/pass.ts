import type { Facts } from '../../analysis/facts.js'
import type { Node } from '../../core/graph/node.js'
import type { Pass } from '../options.js'

/** What a pass may ask. */
export interface Knowledge {
  factsOf(node: Node): Facts
  isOn(pass: Pass): boolean
}

/** A pass from graph to graph. It is applied bottom up, so it looks at one node whose children are already rewritten. */
export type Rewrite = (node: Node, knowledge: Knowledge) => Node
