// Whether anything can follow a result. Most results of a list, an option or a right-recursive rule stop too soon,
// and handing each of them on would build every count of the list, or complete every call above it.

import { isPause } from '../../core/machine/stream.js'
import type { State } from '../../core/machine/state.js'
import { FAIL, type Run } from '../../core/machine/run.js'
import { followInLevels, followInRecursions, followOfSlot } from '../grammar/follow.js'
import { ANYTHING, type Follower, type FollowSet } from '../grammar/follow-set.js'
import type { Chart } from './chart.js'
import type { GssNode, Item } from './entries.js'

/** What may follow a result of the op of `item`, inside the call of `item`. */
export const followInCall = ({ slot, call, block }: Item, isEmpty: boolean): FollowSet =>
  block === null ? followOfSlot(slot, call.nonterminal) : block.follow(isEmpty)

/** From the sets that the callers of `call` have so far. `unknown` gets each caller that has none. */
function followFromCallers(call: GssNode, unknown: GssNode[] | null): FollowSet {
  const { nonterminal } = call
  // A trace shows every match.
  if (nonterminal.tracer !== null) return ANYTHING
  let follow = followInRecursions(nonterminal)
  for (let waiter = call.waiters; waiter !== null; waiter = waiter.next) {
    let own = followInCall(waiter, false)
    if (waiter.precedenceChain !== null) own = followInLevels(waiter.precedenceChain).before(own)
    if (own.mayEnd && waiter.call.follow === null) unknown!.push(waiter.call)
    else follow = follow.or(own.mayEnd ? own.before(waiter.call.follow!) : own)
  }
  return follow
}

/** For a call that the chart has gone past the start of, and that therefore has all its callers. */
function findFollow(root: GssNode): FollowSet {
  const calls = [root]
  const begun: GssNode[] = []
  for (let at = 0; at < calls.length; at++) {
    const call = calls[at]!
    if (call.follow !== null) continue
    const height = calls.length
    call.follow = followInRecursions(call.nonterminal)
    call.follow = followFromCallers(call, calls)
    if (calls.length > height || at > 0) begun.push(call)
  }
  // Left recursion makes cycles, so this is a fixed point. Callers start no later than their callees.
  begun.reverse().sort((a, b) => a.start - b.start)
  for (let from = 0, to = 0; from < begun.length; from = to) {
    while (to < begun.length && begun[to]!.start === begun[from]!.start) to++
    while (grows(begun, from, to));
  }
  return root.follow!
}

function grows(calls: readonly GssNode[], from: number, to: number): boolean {
  let hasGrown = false
  for (let at = from; at < to; at++) {
    const call = calls[at]!
    const before = call.follow!
    call.follow = before.or(followFromCallers(call, null))
    hasGrown ||= call.follow !== before
  }
  return hasGrown && to - from > 1
}

/** Whether `follower` gets past `offset`, with a match or with an error. */
function getsFurther({ match }: Follower, run: Run, offset: number, state: State): boolean {
  if (match === null) return true
  run.offset = offset
  run.state = state
  run.errorAt = -1
  try {
    const outcome = match(run, 0)
    if (outcome !== FAIL && (run.offset > offset || isPause(outcome))) return true
    return run.errorAt >= 0 && Math.max(run.errorAt, run.errorOffset()) > offset
  } catch {
    // If an alternative gets as far as this token, it throws again there.
    return true
  } finally {
    run.cut = false
  }
}

/** Within this much input, going on in vain costs less than trying the next token twice. */
const SHORT_SPAN = 64

function mayGoOn(chart: Chart, { slot, call }: Item, follow: FollowSet, state: State): boolean {
  const followers = follow.startingWith(chart.code)
  if (followers.length === 0) return false
  const isCostly = slot.sequel === 'force' || (slot.sequel === 'complete' && !call.nonterminal.onlyAnnounces)
  if (!isCostly || chart.offset - call.start <= SHORT_SPAN || follow.mayChangeState) return true
  const { run } = chart.session
  return Boolean(run.stream?.feed) || followers.some((follower) => getsFurther(follower, run, chart.offset, state))
}

/** Sets a result of `item` aside if nothing can read on after it. `own` is what may follow it inside its call. */
export function setsAside(chart: Chart, item: Item, own: FollowSet, right: unknown, state: State): boolean {
  const { call } = item
  if (own === ANYTHING || (own.mayEnd && call.start === chart.offset)) return false
  const follow = own.mayEnd ? own.before(call.follow ?? findFollow(call)) : own
  if (mayGoOn(chart, item, follow, state)) return false
  if (follow.mayEnd || chart.reach <= chart.offset) chart.aside.add(chart.offset, item, right, state, follow.mayEnd)
  return true
}
