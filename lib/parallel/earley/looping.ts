import { mustAdvance } from '../../core/machine/many.js'
import { EmptyLoop } from '../../core/machine/signals.js'
import type { State } from '../../core/machine/state.js'
import type { ForestNode } from '../forest/forest-node.js'
import { forgetRounds, KEPT_ROUNDS } from '../forest/forgetting.js'
import { END } from '../grammar/follow-set.js'
import type { Loop } from '../grammar/plan.js'
import type { Chart } from './chart.js'
import { enclosingRule, type GssNode, Item } from './entries.js'
import { setsAside } from './following.js'

function nextRound(chart: Chart, call: GssNode, loop: Loop, tree: ForestNode | null, state: State): void {
  const slots = loop.after(tree === null ? 0 : tree.rounds)
  for (let at = slots.length - 1; at >= 0; at--) {
    const slot = slots[at]!
    // Stopping reads nothing. Done first, it is mostly set aside at once, and leaves the next round alone in the chart.
    if (
      slot.node === loop.stop &&
      chart.setsAside &&
      setsAside(chart, new Item(slot, call, tree, state), END, undefined, state)
    )
      continue
    chart.start(slot, call, tree, state)
  }
}

export function beginLoop(chart: Chart, call: GssNode, loop: Loop, state: State): void {
  if (loop.seed === null) nextRound(chart, call, loop, null, state)
  else chart.start(loop.seed, call, null, state)
}

/** `item` has matched the seed of its repetition, or one more round. */
export function afterRound(chart: Chart, { slot, call, tree: left }: Item, right: unknown, state: State): void {
  const loop = call.nonterminal.loop!
  const before = left === null ? 0 : left.rounds
  const isSeed = slot === loop.seed
  if (!isSeed && (left?.end ?? call.start) === chart.offset && mustAdvance(loop.repetition, before))
    throw new EmptyLoop(enclosingRule(call))
  const tree = chart.arrive(call, null, slot, left, right, state, isSeed ? 0 : Math.min(before + 1, loop.cap))
  if (tree === null) return
  if (loop.keepsNothing && isTimeToForget(call)) forgetRounds(tree, chart.session.budget)
  nextRound(chart, call, loop, tree, state)
}

/** Counts a round of `call`, and tells whether it is time to free the early ones. */
export const isTimeToForget = (call: GssNode): boolean =>
  (call.held = ((call.held as number | null) ?? 0) + 1) % KEPT_ROUNDS === 0
