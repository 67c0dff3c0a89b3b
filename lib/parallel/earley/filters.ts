// `prefer`, `avoid` and `reject`.

import { errorOf } from '../../core/errors/pending-error.js'
import type { State } from '../../core/machine/state.js'
import { rejectedInput } from '../filters.js'
import { type ForestNode, type Reading } from '../forest/forest-node.js'
import type { Slot } from '../grammar/plan.js'
import type { Chart } from './chart.js'
import type { GssNode, RankedResults } from './entries.js'
import { Objection } from './failures.js'

type Reduce = (chart: Chart, call: GssNode, slot: Slot, left: ForestNode | null, right: unknown, state: State) => void

/** Holds a result back until all the alternatives of `call` that end here have arrived. `reduce` gets those that win. */
export function holdRankedResult(chart: Chart, call: GssNode, reading: Reading, state: State, reduce: Reduce): void {
  const { rank } = reading.slot.production
  if ((call.held as RankedResults | null)?.end !== chart.offset) call.held = { end: chart.offset, rank, candidates: [] }
  const ranked = call.held as RankedResults
  if (rank > ranked.rank) return
  if (ranked.candidates.length === 0) {
    chart.awaitingRank.push(call)
    // After the do-blocks inside it, which may still lead to a candidate.
    chart.deferred.push({ key: 1 - 2 * call.start, perform: () => decide(chart, call.start, reduce) })
  }
  if (rank < ranked.rank) ranked.candidates = []
  ranked.rank = rank
  ranked.candidates.push({ reading, state })
}

/** Whether `inner` was called, without consuming input, from `outer`. */
function isInside(inner: GssNode, outer: GssNode): boolean {
  const reached = new Set([inner])
  for (const call of reached)
    for (let waiter = call.waiters; waiter !== null; waiter = waiter.next)
      if (waiter.call.start === inner.start) reached.add(waiter.call)
  return reached.has(outer)
}

/** Ends the innermost of the rankings that began at `start`. */
function decide(chart: Chart, start: number, reduce: Reduce): void {
  const { awaitingRank } = chart
  const call = awaitingRank
    .filter((each) => each.start === start)
    .reduce((innermost, each) => (isInside(each, innermost) ? each : innermost))
  awaitingRank.splice(awaitingRank.indexOf(call), 1)
  for (const { reading, state } of (call.held as RankedResults).candidates.splice(0))
    reduce(chart, call, reading.slot, reading.left, reading.right, state)
}

export function isRejected(chart: Chart, call: GssNode, state: State): boolean {
  const { offset, session } = chart
  if (!(call.held as ReadonlySet<number>).has(offset)) return false
  const unexpected = rejectedInput(session.run, call.start, offset)
  call.endAt(offset)
  chart.fail(call, new Objection(errorOf({ expected: [], unexpected }, call.start)), state)
  return true
}
