// p  =  if the next unit is in first(p) then p, else fail expecting what p would have.

import { Reads } from '../../../analysis/facts.js'
import type { CharSet } from '../../../core/graph/char-set.js'
import type { Node } from '../../../core/graph/node.js'
import type { Knowledge } from '../../rewrite/pass.js'

export interface Guard {
  readonly first: CharSet
  readonly expected: readonly string[]
  /** Noting `expected` is right after any empty failure of the node, so a choice may note it without asking which. */
  readonly stable: boolean
  /** The rules that the node would have opened before failing. */
  readonly depth: number
}

export function guardOf(node: Node, { factsOf, isOn }: Knowledge): Guard | null {
  const { first, miss, does } = factsOf(node)
  if (!isOn('guards') || miss === null || miss.ok || !(does & (Reads.text | Reads.bytes))) return null
  return { first, expected: miss.expected ?? [], stable: miss.stable, depth: miss.depth }
}

/** For `hidden(skipMany(p))`, as in comments between tokens: `p`. Where that cannot begin, the whole does nothing. */
export function skippedBy(node: Node, knowledge: Knowledge): Node | null {
  if (node.kind !== 'label' || node.data !== null || node.inner.kind !== 'repeat') return null
  const { inner, data } = node.inner
  const isPlain = data.min === 0 && data.link === null && data.collect === 'nothing'
  return isPlain && guardOf(inner, knowledge) !== null ? inner : null
}
