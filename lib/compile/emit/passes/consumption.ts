// Whether a node has consumed input is often known from the graph, and then no position is saved or compared.

import { Does } from '../../../analysis/facts.js'
import type { Node } from '../../../core/graph/node.js'
import type { Knowledge } from '../../rewrite/pass.js'

export const maySucceedEmpty = (node: Node, { factsOf, isOn }: Knowledge): boolean =>
  !isOn('consumption') || factsOf(node).okEmpty

export const mayFailConsuming = (node: Node, { factsOf, isOn }: Knowledge): boolean =>
  !isOn('consumption') || factsOf(node).failConsumed

export const mayCut = (node: Node, { factsOf, isOn }: Knowledge): boolean =>
  !isOn('consumption') || (factsOf(node).does & Does.cut) !== 0
