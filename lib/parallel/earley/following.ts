// Whether anything can follow a result. Most results of a list, an option or a right-recursive rule stop too soon,
// and handing each of them on would build every count of the list, or complete every call above it.

import { isPause } from '../../core/machine/stream.js'
import type { State } from '../../core/machine/state.js'
import { FAIL, type Run } from '../../core/machine/run.js'
import { followInLevels, followInRecursions, followOfSlot } from '../grammar/follow.js'
import { ANYTHING, END, type Follower, type FollowSet } from '../grammar/follow-set.js'
import type { Chart } from './chart.js'
import type { GssNode, Item } from './entries.js'

/** What may follow a result of the op of `item`, inside the call of `item`. */
export const followInCall = ({ slot, call, block }: Item, isEmpty: boolean): FollowSet =>
  block === null ? followOfSlot(slot, call.nonterminal) : block.follow(isEmpty)

function followOfWaiter(waiter: Item): FollowSet {
  const own = followInCall(waiter, false)
  return waiter.precedenceChain === null ? own : followInLevels(waiter.precedenceChain).before(own)
}

/** A trace shows every match. */
const followInItself = ({ nonterminal }: GssNode): FollowSet =>
  nonterminal.tracer === null ? followInRecursions(nonterminal) : ANYTHING

/** How deep `quickFollow` goes at most. It meets this on a long chain, and on a cycle of left recursion. */
const QUICK_DEPTH = 32

/** For a call that the chart has gone past the start of, and that therefore has all its callers. */
function quickFollow(call: GssNode, depth: number): FollowSet | null {
  let follow = followInItself(call)
  for (let waiter = call.waiters; waiter !== null; waiter = waiter.next) {
    const own = followOfWaiter(waiter)
    const outer = !own.mayEnd ? END : (waiter.call.follow ?? (depth > 0 ? quickFollow(waiter.call, depth - 1) : null))
    if (outer === null) return null
    follow = follow.or(own.before(outer))
  }
  return (call.follow = follow)
}

/** Adds what its callers have so far to the set of each call, and tells whether any grew. */
function widen(calls: readonly GssNode[]): boolean {
  let hasGrown = false
  for (const call of calls)
    for (let waiter = call.waiters; waiter !== null; waiter = waiter.next) {
      const before = call.follow!
      call.follow = before.or(followOfWaiter(waiter).before(waiter.call.follow ?? END))
      hasGrown ||= call.follow !== before
    }
  return hasGrown
}

/** As `quickFollow`, as a fixed point. A cycle lies among the calls of one offset. */
function slowFollow(root: GssNode): FollowSet {
  const reached = new Set([root])
  for (const call of reached) {
    call.follow = followInItself(call)
    for (let waiter = call.waiters; waiter !== null; waiter = waiter.next)
      if (waiter.call.follow === null && followOfWaiter(waiter).mayEnd) reached.add(waiter.call)
  }
  const calls = [...reached].reverse().sort((a, b) => a.start - b.start)
  for (let from = 0, to = 0; from < calls.length; from = to) {
    while (calls[to]?.start === calls[from]!.start) to++
    for (const atOffset = calls.slice(from, to); widen(atOffset););
  }
  return root.follow!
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
/** So does completing this many calls that only build trees. */
const SHALLOW = 256

function mayGoOn(chart: Chart, { slot, call }: Item, follow: FollowSet, state: State): boolean {
  const followers = follow.startingWith(chart.code)
  if (followers.length === 0) return false
  const { isRanked, rejects } = call.nonterminal
  const isCostly = slot.sequel === 'force' || isRanked || rejects || call.depth > SHALLOW
  if (!isCostly || chart.offset - call.start <= SHORT_SPAN || follow.mayChangeState) return true
  const { run } = chart.session
  return Boolean(run.stream?.feed) || followers.some((follower) => getsFurther(follower, run, chart.offset, state))
}

/** Sets a result of `item` aside if nothing can read on after it. `own` is what may follow it inside its call. */
export function setsAside(chart: Chart, item: Item, own: FollowSet, right: unknown, state: State): boolean {
  const { call } = item
  if (own === ANYTHING || (own.mayEnd && call.start === chart.offset)) return false
  const follow = own.mayEnd ? own.before(call.follow ?? quickFollow(call, QUICK_DEPTH) ?? slowFollow(call)) : own
  if (mayGoOn(chart, item, follow, state)) return false
  if (follow.mayEnd || chart.reach <= chart.offset) chart.aside.add(chart.offset, item, right, state, follow.mayEnd)
  return true
}
