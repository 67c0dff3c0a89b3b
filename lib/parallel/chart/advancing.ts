// Moving an alternative past its slot, and handing a unit's result to its callers: Earley's completion.

import type { State } from '../../core/state.js'
import { forgetRecursions } from '../forest/forgetting.js'
import { Shortcut } from '../forest/shortcuts.js'
import type { Tree } from '../forest/tree.js'
import { NO_RUNG } from '../plan/ladder.js'
import type { Slot } from '../plan/plan.js'
import { force } from './blocks.js'
import type { Chart } from './chart.js'
import { type Call, Item } from './entries.js'
import { enterContest, isRejected } from './filters.js'
import { enterRung } from './ladders.js'
import { afterRound, isTimeToForget } from './looping.js'

/** Advances `item` with a result that ends at `end`, once the chart has got there. */
export function deliver(chart: Chart, item: Item, right: unknown, end: number, state: State): void {
  if (end === chart.offset) return advance(chart, item, right, state)
  chart.sleepers.push({ key: end, item, right, state })
  if (end > chart.reach) chart.reach = end
}

export function advance(chart: Chart, item: Item, right: unknown, state: State): void {
  const { slot, call, tree } = item
  switch (slot.sequel) {
    case 'next':
      return proceed(chart, call, slot, tree, right, state)
    case 'complete':
      return complete(chart, call, slot, tree, right, state)
    case 'round':
      return afterRound(chart, item, right, state)
    case 'force':
      return force(chart, item, right, state)
    case 'accept':
      if (chart.goal === 'longest' && chart.matches[0]?.end !== chart.offset) chart.matches = []
      chart.acceptedBy = slot
      chart.matches.push({ right, end: chart.offset, state })
  }
}

function proceed(chart: Chart, call: Call, slot: Slot, left: Tree | null, right: unknown, state: State): void {
  const next = slot.next!
  if (!chart.admits(next, call, state)) return
  // A first token whose value is dropped leaves nothing to remember: the later slots say which production this is.
  if (!slot.merges && !slot.kept && !slot.holdsTree) return chart.push(new Item(next, call, null, state))
  const tree = slot.merges
    ? chart.arrive(call, null, slot, left, right, state, 0)
    : chart.newTree(call, null, slot, left, right)
  if (tree !== null) chart.push(new Item(next, call, tree, state))
}

/** `call` has matched up to the current offset, with `slot` as its last. */
export function complete(chart: Chart, call: Call, slot: Slot, left: Tree | null, right: unknown, state: State): void {
  const { unit } = call
  if (!unit.isPlain) {
    if (unit.rejects && isRejected(chart, call, state)) return
    call.close(chart.offset)
    if (unit.isRanked) return enterContest(chart, call, { slot, left, right }, state)
  }
  reduce(chart, call, slot, left, right, state)
}

/** Completions call one another directly, which is fast, up to a depth that is safe. */
const MAX_NESTING = 48

/** As `complete`, for a result that has passed the unit's filters. */
export function reduce(chart: Chart, call: Call, slot: Slot, left: Tree | null, right: unknown, state: State): void {
  const tree = chart.arrive(call, call.unit, slot, left, right, state, 0)
  if (tree === null) return
  if (chart.nesting >= MAX_NESTING)
    return chart.chores.push({ key: -2 * chart.offset - 1, perform: () => announce(chart, call, tree, state) })
  chart.nesting++
  announce(chart, call, tree, state)
  chart.nesting--
}

/** Shorter chains of tail calls are quicker to climb than to skip and rebuild. */
const LEO_THRESHOLD = 8

const isLink = ({ tailCalls, waiters, unit }: Call): boolean =>
  tailCalls >= LEO_THRESHOLD && waiters!.next === null && unit.recursions.length === 0

/** The last waiter that a result of `foot` is bound to reach. No call on the way can get another waiter. */
function headOf(foot: Call): Item {
  let call = foot
  while (call.head === null && isLink(call.waiters!.call)) call = call.waiters!.call
  const head = call.head ?? call.waiters!
  for (let link = foot; link !== call; link = link.waiters!.call) link.head = head
  call.head = head
  return head
}

/** Takes a result of `callee` up the ladder of `waiter`, as far as the first rung that could make it longer. */
function climb(chart: Chart, callee: Call, waiter: Item, tree: Tree, state: State): void {
  const index = waiter.ladder!.lowestTaking(chart.code)
  if (index !== NO_RUNG) enterRung(chart, callee, waiter, index)
  const { call, ladder } = waiter
  advance(chart, waiter, tree, state)
  if (ladder !== null) chart.fail(call, ladder.suffixes, state)
}

function announce(chart: Chart, call: Call, tree: Tree, state: State): void {
  const { unit } = call
  unit.tracer?.matched(chart.session.run, call.start, chart.offset)
  if (call.start === chart.offset) (call.empties ??= []).push({ right: tree, end: chart.offset, state })
  else if (isLink(call) && chart.session.planner.tuning.leo) {
    const head = headOf(call)
    chart.session.figures.shortcuts++
    chart.failures.noteShortcut(chart.offset, call)
    return advance(chart, head, new Shortcut(call, tree, head), state)
  }
  for (let waiter = call.waiters; waiter !== null; waiter = waiter.next) {
    if (waiter.ladder === null) advance(chart, waiter, tree, state)
    else climb(chart, call, waiter, tree, state)
  }
  if (unit.forgets && isTimeToForget(call)) forgetRecursions(tree, chart.session.budget)
  const { recursions } = unit
  for (let at = 0; at < recursions.length; at++) proceed(chart, call, recursions[at]!, null, tree, state)
}
