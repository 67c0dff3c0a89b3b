// Moving an alternative past its slot, and handing a nonterminal's result to its callers: Earley's completion.

import type { State } from '../../core/machine/state.js'
import type { ForestNode } from '../forest/forest-node.js'
import { forgetRecursions } from '../forest/forgetting.js'
import { LeoShortcut } from '../forest/leo-shortcuts.js'
import { END } from '../grammar/follow-set.js'
import type { Slot } from '../grammar/plan.js'
import { NO_LEVEL } from '../grammar/precedence-chain.js'
import { force } from './blocks.js'
import type { Chart } from './chart.js'
import { type GssNode, Item } from './entries.js'
import { holdRankedResult, isRejected } from './filters.js'
import { followInCall, setsAside } from './following.js'
import { leoTopOf, isLeoLink } from './leo.js'
import { afterRound, isTimeToForget } from './looping.js'
import { enterLevel } from './precedence-chains.js'

/** Advances `item` with a result that ends at `end`, once the chart has got there. */
export function deliver(chart: Chart, item: Item, right: unknown, end: number, state: State): void {
  if (end === chart.offset) return advance(chart, item, right, state)
  chart.scanned.push({ key: end, item, right, state })
  if (end > chart.reach) chart.reach = end
}

export function advance(chart: Chart, item: Item, right: unknown, state: State): void {
  const { slot, call, tree } = item
  switch (slot.sequel) {
    case 'next':
      return proceed(chart, call, slot, tree, right, state)
    case 'complete':
      if (chart.setsAside && setsAside(chart, item, END, right, state)) return
      return complete(chart, call, slot, tree, right, state)
    case 'round':
      return afterRound(chart, item, right, state)
    case 'force': {
      const isEmpty = (tree === null ? call.start : tree.end) === chart.offset
      if (isEmpty && slot.branch?.ifEmpty) return chart.advanceAs(slot.branch.ifEmpty, item, right, state)
      if (chart.setsAside && setsAside(chart, item, followInCall(item, isEmpty), right, state)) return
      return force(chart, item, right, state)
    }
    case 'accept':
      if (chart.setsAside && setsAside(chart, item, END, right, state)) return
      if (chart.goal === 'longest' && chart.matches[0]?.end !== chart.offset) chart.matches = []
      chart.acceptedBy = slot
      chart.matches.push({ right, end: chart.offset, state })
  }
}

function proceed(chart: Chart, call: GssNode, slot: Slot, left: ForestNode | null, right: unknown, state: State): void {
  const next = slot.next!
  if (!chart.admits(next, call, state)) return
  // A first token whose value is dropped leaves nothing to remember: the later slots say which production this is.
  if (!slot.merges && !slot.kept && !slot.holdsTree) return chart.push(new Item(next, call, null, state))
  const tree = slot.merges
    ? chart.arrive(call, null, slot, left, right, state, 0)
    : chart.newForestNode(call, null, slot, left, right)
  if (tree !== null) chart.push(new Item(next, call, tree, state))
}

/** `call` has matched up to the current offset, with `slot` as its last. */
export function complete(
  chart: Chart,
  call: GssNode,
  slot: Slot,
  left: ForestNode | null,
  right: unknown,
  state: State,
): void {
  const { nonterminal } = call
  if (!nonterminal.isPlain) {
    if (nonterminal.rejects && isRejected(chart, call, state)) return
    call.close(chart.offset)
    if (nonterminal.isRanked) return holdRankedResult(chart, call, { slot, left, right }, state, reduce)
  }
  reduce(chart, call, slot, left, right, state)
}

/** Completions call one another directly, which is fast, up to a depth that is safe. */
const MAX_NESTING = 48

/** As `complete`, for a result that has passed the nonterminal's filters. */
export function reduce(
  chart: Chart,
  call: GssNode,
  slot: Slot,
  left: ForestNode | null,
  right: unknown,
  state: State,
): void {
  const tree = chart.arrive(call, call.nonterminal, slot, left, right, state, 0)
  if (tree === null) return
  if (chart.nesting >= MAX_NESTING)
    return chart.deferred.push({ key: -2 * chart.offset - 1, perform: () => advanceWaiters(chart, call, tree, state) })
  chart.nesting++
  advanceWaiters(chart, call, tree, state)
  chart.nesting--
}

/** Takes a result of `callee` up the precedence chain of `waiter`, as far as the first level that could make it longer. */
function climb(chart: Chart, callee: GssNode, waiter: Item, tree: ForestNode, state: State): void {
  const index = waiter.precedenceChain!.lowestTaking(chart.code)
  if (index !== NO_LEVEL) enterLevel(chart, callee, waiter, index)
  const { call, precedenceChain } = waiter
  advance(chart, waiter, tree, state)
  if (precedenceChain !== null) chart.fail(call, precedenceChain.suffixes, state)
}

function advanceWaiters(chart: Chart, call: GssNode, tree: ForestNode, state: State): void {
  const { nonterminal } = call
  nonterminal.tracer?.matched(chart.session.run, call.start, chart.offset)
  if (call.start === chart.offset) (call.empties ??= []).push({ right: tree, end: chart.offset, state })
  else if (isLeoLink(call) && chart.session.planner.tuning.leo) {
    const head = leoTopOf(call)
    chart.session.figures.shortcuts++
    chart.failures.noteShortcut(chart.offset, call)
    return advance(chart, head, new LeoShortcut(call, tree, head), state)
  }
  for (let waiter = call.waiters; waiter !== null; waiter = waiter.next) {
    if (waiter.precedenceChain === null) advance(chart, waiter, tree, state)
    else climb(chart, call, waiter, tree, state)
  }
  if (nonterminal.forgets && isTimeToForget(call)) forgetRecursions(tree, chart.session.budget)
  const { recursions } = nonterminal
  for (let at = 0; at < recursions.length; at++) proceed(chart, call, recursions[at]!, null, tree, state)
}
