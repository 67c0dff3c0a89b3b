// Saving a register around a node that cannot change it, or setting one that it cannot read, does nothing.

import { Does } from '../../../analysis/facts.js'
import type { Node } from '../../../core/graph/node.js'
import type { Knowledge } from '../../rewrite/pass.js'

/** The user's state, the layout, or the errors recovered from. */
export const mayWriteState = (node: Node, { factsOf, isOn }: Knowledge): boolean =>
  !isOn('context') || (factsOf(node).does & Does.writeState) !== 0

export const mayReadSpeculating = (node: Node, { factsOf, isOn }: Knowledge): boolean =>
  !isOn('context') || (factsOf(node).does & Does.recover) !== 0
