// Most operands meet no operator of most precedences. So a caller waits at the foot of a ladder, and a rung gets its
// chart entry only once one of its operators may follow, or a second caller wants it.

import type { Unit } from '../plan/plan.js'
import type { Ladder } from '../plan/ladder.js'
import type { Chart } from './chart.js'
import { Call, Item } from './entries.js'
import type { World } from './world.js'

/** Puts a call of the rung at `index` between `waiter` and its `callee`. `waiter` becomes the first item of that call. */
export function enterRung(chart: Chart, callee: Call, waiter: Item, index: number): Call {
  const { budget, figures } = chart.session
  const ladder = waiter.ladder!
  const { unit, start } = ladder.rungs[index]!
  budget.charge(2)
  figures.calls++
  let { depth } = waiter.call
  for (let at = 0; at <= index; at++) depth += ladder.rungs[at]!.levels
  const call = new Call(unit, callee.start, depth, callee.tailDepth)
  const upper = (call.waiters = new Item(waiter.slot, waiter.call, waiter.tree, waiter.state))
  upper.block = waiter.block
  upper.ladder = ladder.above(index)
  waiter.slot = start
  waiter.call = call
  waiter.tree = waiter.block = null
  waiter.ladder = ladder.below(index)
  return call
}

/**
 * Gives the highest call on the way down `ladder` to `foot` that another caller has made, if there is one, and leaves
 * `item` with the rungs above that. No rung is then on two ladders, so its results are still shared.
 */
export function joinLadder(chart: Chart, world: World, item: Item, ladder: Ladder, foot: Unit): Call | undefined {
  const { rungs } = ladder
  let mine = 0
  let call: Call | undefined
  while (mine < rungs.length && (call = world.callOf(rungs[mine]!.unit)) === undefined) mine++
  call ??= world.callOf(foot)
  for (let waiter = call?.waiters ?? null; waiter !== null && mine > 0; waiter = waiter.next) {
    if (waiter.ladder === null) continue
    const others = waiter.ladder.rungs
    let theirs = others.length
    for (; mine > 0 && theirs > 0 && rungs[mine - 1]!.unit === others[theirs - 1]!.unit; theirs--) mine--
    if (theirs === others.length) continue
    chart.enter((call = enterRung(chart, call!, waiter, theirs)), world)
    break
  }
  item.ladder = ladder.above(mine)
  return call
}
