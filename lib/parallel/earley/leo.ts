// Leo's optimisation. In right recursion each result would complete every call above it, which is quadratic. Where
// those calls have one waiter each and nothing left to do, a result goes straight to the top of the chain.

import { type GssNode, type Item } from './entries.js'

/** Shorter chains of tail calls are quicker to climb than to skip and rebuild. */
const LEO_THRESHOLD = 8

export const isLeoLink = ({ tailCalls, waiters, nonterminal }: GssNode): boolean =>
  tailCalls >= LEO_THRESHOLD && waiters!.next === null && nonterminal.recursions.length === 0

/** The last waiter that a result of `bottom` is bound to reach. No call on the way can get another waiter. */
export function leoTopOf(bottom: GssNode): Item {
  let call = bottom
  while (call.leoTop === null && isLeoLink(call.waiters!.call)) call = call.waiters!.call
  const top = call.leoTop ?? call.waiters!
  for (let link = bottom; link !== call; link = link.waiters!.call) link.leoTop = top
  call.leoTop = top
  return top
}
