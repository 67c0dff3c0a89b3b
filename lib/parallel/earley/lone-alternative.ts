// While one alternative is alive, all that it has matched is part of every longer match, so its values can be built.

import { type ForestNode, isAmbiguous } from '../forest/forest-node.js'
import { seal } from '../forest/seal.js'
import { settle } from '../forest/settling.js'
import type { Chart } from './chart.js'
import type { Item } from './entries.js'

/** Few enough that they are freed while they are young, which costs the garbage collector nothing. */
export const NODES_PER_SETTLING = 2048
const NODES_PER_CALLER = 8
const MAX_DELAY = 8 * NODES_PER_SETTLING

/** `item` and the first caller of each call around it, from the inside out. */
function stackOf(item: Item): Item[] {
  const stack = [item]
  for (let { waiters } = item.call; waiters !== null;) {
    while (waiters.next !== null) waiters = waiters.next
    stack.push(waiters)
    waiters = waiters.call.waiters
  }
  return stack
}

/** Before this offset lie trees that a shorter match may have to compare, should it turn out to be the longest. */
function firstFreeOffset({ aside, matches, acceptedBy, session }: Chart): number {
  const [match, rival] = matches
  if (aside.lastEnd() >= 0 || match === undefined) return Math.max(aside.lastEnd(), match?.end ?? -1)
  const tree = acceptedBy!.holdsTree && session.packedUpTo >= 0 ? (match.right as ForestNode) : null
  if (tree !== null) seal(tree, session.budget)
  return rival !== undefined || isAmbiguous(tree) ? match.end : -1
}

/** Call it between two offsets, with the only item that goes on, once `settlesAt` is reached. */
export function settleBehind(chart: Chart, item: Item): void {
  const { session } = chart
  // More can be freed when nothing is set aside, which is worth a wait.
  if (chart.aside.lastEnd() >= 0 && session.figures.nodes < session.settlesAt + MAX_DELAY) return
  const stack = stackOf(item)
  session.settlesAt = session.figures.nodes + NODES_PER_SETTLING + NODES_PER_CALLER * stack.length
  const shared = stack.findIndex(({ call: { waiters } }) => waiters === null || waiters.next !== null)
  const from = firstFreeOffset(chart)
  let isWanted = true
  try {
    for (let at = stack.length - 1; at >= 0; at--) {
      const { call, slot, tree } = stack[at]!
      if (isWanted && at <= shared && tree !== null && call.start >= from)
        settle(tree, session.evaluator, session.packedUpTo, session.budget)
      isWanted = slot.sequel === 'force' || (isWanted && slot.kept)
    }
  } catch {
    // If the value is wanted after all, its callback throws again then.
    session.settlesAt = Infinity
  }
  session.evaluator.takeCopied()
}
