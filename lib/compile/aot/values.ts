// A generated module holds no callback or value of the user's. It finds each in the live grammar, by a number.

import { partsInSight } from '../../analysis/graph.js'
import type { Sight } from '../../analysis/sight.js'
import { referencesOf } from '../../core/graph/kinds.js'
import type { Node } from '../../core/graph/node.js'

const MINUS_ZERO = /* @__PURE__ */ Symbol('-0')

/** A `Map` takes 0 and -0 for one key. */
export const keyOf = (value: unknown): unknown => (Object.is(value, -0) ? MINUS_ZERO : value)

/** The nodes from `root` on, nearest first, each followed by its values. Its rules must have been opened. */
export function* valuesFrom(root: Node, sight: Sight | undefined): Generator<unknown, void> {
  const nodes = new Set([root])
  for (const node of nodes) {
    yield node
    yield* referencesOf(node)
    for (const child of node.kind === 'rule' ? [node.data.body!] : partsInSight(node, sight)) nodes.add(child)
  }
}
