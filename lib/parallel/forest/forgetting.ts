// Frees the early part of a long list whose values nobody wants, so that memory stays flat. What adds to the number of
// parses stays, and so do the latest rounds, which tell which of two parses wins.

import { isForgettable } from '../grammar/plan.js'
import { childOf, type ForestNode, HAS_GAP, isAmbiguous, type Meter } from './forest-node.js'
import { seal } from './seal.js'

/** How many rounds stay, and how often it is worth looking for more to free. */
export const KEPT_ROUNDS = 256

/** Whether a sealed tree's last step adds no parse. */
const isPlain = (step: ForestNode): boolean => step.others === null && !isAmbiguous(childOf(step))

/** For a repetition that keeps nothing. `latest` is its newest round. */
export function forgetRounds(latest: ForestNode, meter: Meter): void {
  let oldest: ForestNode | null = latest
  for (let back = 0; back < KEPT_ROUNDS && oldest !== null; back++) oldest = oldest.left
  if (oldest === null || oldest.end === latest.end) return
  seal(oldest, meter)
  if (oldest.others !== null) return
  let { left } = oldest
  while (left !== null && isPlain(left)) left = left.left
  oldest.left = left
  oldest.flags |= HAS_GAP
}

/** The step of `result` that holds the result before it, if it is a round of such a recursion. */
function recursionIn(result: ForestNode): ForestNode | null {
  let first = result
  while (first.left !== null) first = first.left
  return first !== result && first.slot.op === result.nonterminal && isForgettable(first.slot) ? first : null
}

function isPlainAfter(first: ForestNode, result: ForestNode): boolean {
  for (let step = result; step !== first; step = step.left!) if (!isPlain(step)) return false
  return first.others === null
}

/** For a left-recursive rule. `latest` is its newest result. */
export function forgetRecursions(latest: ForestNode, meter: Meter): void {
  let oldest = recursionIn(latest)
  for (let back = 0; back < KEPT_ROUNDS && oldest !== null; back++) oldest = recursionIn(oldest.right as ForestNode)
  if (oldest === null || oldest.end === latest.end) return
  seal(oldest, meter)
  for (let first; (first = recursionIn(oldest.right as ForestNode));) {
    const changesValue = oldest.slot.kept && !first.slot.kept
    if (changesValue || !isPlainAfter(first, oldest.right as ForestNode)) return
    oldest.right = first.right
    oldest.flags |= HAS_GAP
  }
}
