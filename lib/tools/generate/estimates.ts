// What to know of a node before making text for it.

import { bodyOf } from '../../core/graph/build.js'
import { partsOf } from '../../core/graph/kinds.js'
import type { Node } from '../../core/graph/node.js'

/** The weight of what cannot be seen into. */
const UNKNOWN = 20

function weightAt(node: Node, depth: number): number {
  if (node.match !== null) return node.kind === 'succeed' || node.kind === 'eof' ? 0 : 1
  if (node.kind === 'gen' || depth > 6) return UNKNOWN
  if (node.kind === 'rule') return 1 + weightAt(bodyOf(node), depth + 2)
  if (node.kind === 'notFollowedBy' || (node.kind === 'repeat' && node.data.min === 0)) return 0
  const weights = partsOf(node).map((part) => weightAt(part, depth + (node.inner === null ? 1 : 0)))
  return node.kind === 'choice'
    ? weights.reduce((a, b) => Math.min(a, b), Infinity)
    : weights.reduce((a, b) => a + b, 0)
}

const weights = /* @__PURE__ */ new WeakMap<Node, number>()

/** A rough length of the shortest text. */
export function weightOf(node: Node): number {
  if (!weights.has(node)) weights.set(node, weightAt(node, 0))
  return weights.get(node)!
}

/** Whether it begins by asking for the end of the input. */
export function isEnd(node: Node | null | undefined): boolean {
  if (!node || node.kind === 'notFollowedBy') return false
  return node.kind === 'eof' || isEnd(node.kind === 'seq' ? node.data.items[0] : node.inner)
}

/** Whether it is more than tokens. */
export const nests = (node: Node, depth = 0): boolean =>
  node.kind === 'rule' || node.kind === 'gen' || (depth < 3 && partsOf(node).some((part) => nests(part, depth + 1)))
