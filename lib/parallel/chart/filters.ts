// `prefer`, `avoid` and `reject`.

import { problemOf } from '../../core/problem.js'
import type { State } from '../../core/state.js'
import { rejectedInput } from '../filters.js'
import type { Reading } from '../forest/tree.js'
import { reduce } from './advancing.js'
import type { Chart } from './chart.js'
import type { Call, Contest } from './entries.js'
import { Objection } from './failures.js'

/** Holds a result back until all the alternatives of `call` that end here have arrived. */
export function enterContest(chart: Chart, call: Call, reading: Reading, state: State): void {
  const { rank } = reading.slot.production
  if ((call.held as Contest | null)?.end !== chart.offset) call.held = { end: chart.offset, rank, entrants: [] }
  const contest = call.held as Contest
  if (rank > contest.rank) return
  if (contest.entrants.length === 0) {
    chart.contested.push(call)
    // After the do-blocks inside it, which may still lead to an entrant.
    chart.chores.push({ key: 1 - 2 * call.start, perform: () => decide(chart, call.start) })
  }
  if (rank < contest.rank) contest.entrants = []
  contest.rank = rank
  contest.entrants.push({ reading, state })
}

/** Whether `inner` was called, without consuming input, from `outer`. */
function isInside(inner: Call, outer: Call): boolean {
  const reached = new Set([inner])
  for (const call of reached)
    for (let waiter = call.waiters; waiter !== null; waiter = waiter.next)
      if (waiter.call.start === inner.start) reached.add(waiter.call)
  return reached.has(outer)
}

/** Ends the innermost of the contests that began at `start`. */
function decide(chart: Chart, start: number): void {
  const { contested } = chart
  const call = contested
    .filter((each) => each.start === start)
    .reduce((innermost, each) => (isInside(each, innermost) ? each : innermost))
  contested.splice(contested.indexOf(call), 1)
  for (const { reading, state } of (call.held as Contest).entrants.splice(0))
    reduce(chart, call, reading.slot, reading.left, reading.right, state)
}

export function isRejected(chart: Chart, call: Call, state: State): boolean {
  const { offset, session } = chart
  if (!(call.held as ReadonlySet<number>).has(offset)) return false
  const unexpected = rejectedInput(session.run, call.start, offset)
  call.closedAt = offset
  chart.fail(call, new Objection(problemOf({ expected: [], unexpected }, call.start)), state)
  return true
}
