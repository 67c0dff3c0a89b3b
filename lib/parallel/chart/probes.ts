// Look-ahead. A slot that must know all the results of a unit runs it in a chart of its own, once for an offset and state.

import { GrammarError } from '../../core/grammar-error.js'
import { SILENT } from '../../core/problem.js'
import { sameState, type State } from '../../core/state.js'
import type { Unit } from '../plan/plan.js'
import { advance, deliver } from './advancing.js'
import { Chart, type Goal } from './chart.js'
import { Item, type Match } from './entries.js'
import type { Cause, Failures } from './failures.js'
import { enclosingRule } from './looping.js'

interface Probe {
  readonly state: State
  readonly goal: Goal
  readonly failures: Failures
  /** `null` while it runs. */
  matches: readonly Match[] | null
}

/** The probes at one offset, by unit and user state. */
class Station {
  count = 0
  private readonly byUnit = new Map<Unit, Map<unknown, Probe[]>>()

  probesOf(unit: Unit, { user }: State): Probe[] {
    const byUser = entryOf(this.byUnit, unit, () => new Map())
    return entryOf(byUser, user, () => [])
  }
}

/** The probes at the offsets that the outermost chart has not passed. */
export class Probes {
  private readonly byOffset = new Map<number, Station>()
  private sweepAt = 1

  at(offset: number): Station {
    return entryOf(this.byOffset, offset, () => new Station())
  }

  forgetBefore(offset: number): void {
    const { byOffset } = this
    if (byOffset.size < this.sweepAt) return
    for (const earlier of byOffset.keys()) if (earlier < offset) byOffset.delete(earlier)
    this.sweepAt = 2 * byOffset.size + 1
  }
}

const entryOf = <K, V>(map: Map<K, V>, key: K, make: () => NoInfer<V>): V =>
  map.get(key) ?? map.set(key, make()).get(key)!

/** A probe costs this much, in the units of the limit on alternatives. */
const PROBE_COST = 16
/** And this much for as long as it is kept, with its forest and its failures. */
const KEPT_PROBE_COST = 40

export function lookAhead(chart: Chart, item: Item, unit: Unit): void {
  const { session, offset } = chart
  const { slot, call, state } = item
  const root = slot.probe!
  if (root.guard !== null && !root.guard.admits(chart.code)) return afterLookingAhead(chart, item, [], root, offset)
  const goal: Goal = slot.mode === 'forbid' ? 'any' : slot.mode === 'longest' ? 'longest' : 'all'
  const station = session.probes.at(offset)
  const probes = station.probesOf(unit, state)
  const known = probes.find((probe) => probe.goal === goal && sameState(probe.state, state))
  if (known?.matches === null) throw paradox(enclosingRule(call))
  if (known !== undefined) return afterLookingAhead(chart, item, known.matches, known.failures, known.failures.offset)

  session.budget.charge(PROBE_COST)
  // Every probe drains the budget as it reads, so one that is begun in ever more states would never fill it.
  session.budget.check(++station.count * KEPT_PROBE_COST)
  session.figures.probes++
  const inner = new Chart(session, goal, offset, call.depth)
  const { failures } = inner
  const probe: Probe = { state, goal, failures, matches: null }
  probes.push(probe)
  inner.push(new Item(root, inner.root, null, state))
  inner.onFinish = () => afterLookingAhead(chart, item, (probe.matches = inner.matches), failures, failures.offset)
  session.charts.push(inner)
}

const paradox = (rule: string | undefined): GrammarError =>
  new GrammarError(
    `Left recursion${rule === undefined ? '' : ` in rule ${JSON.stringify(rule)}`} passes through firstOf, ` +
      'a look-ahead, longest or a greedy repetition, which would have to know its own result. ' +
      'Use choice there, with prefer() if one alternative should win.',
  )

/** Goes on with `item`, now that `matches` are known to be all the results of its op. */
export function afterLookingAhead(
  chart: Chart,
  item: Item,
  matches: readonly Match[],
  cause: Cause | null,
  causeAt: number,
): void {
  const { slot, call, state } = item
  const { mode } = slot
  const isHeard = mode === 'first' || mode === 'longest' || (mode === 'peek' && matches.length === 0)
  if (isHeard && cause !== null && causeAt >= 0) chart.failures.note(causeAt, call, cause, state)
  switch (mode) {
    case 'forbid':
      if (matches.length === 0) return advance(chart, item, undefined, state)
      return chart.fail(call, SILENT, state)
    case 'reject':
      call.held = new Set(matches.map(({ end }) => end))
      return advance(chart, item, undefined, state)
    case 'peek':
      for (const { right } of matches) advance(chart, item, right, state)
      return
    default:
      for (const match of matches) deliver(chart, item, match.right, match.end, match.state)
      if (matches.length === 0 && slot.orElse !== null) chart.start(slot.orElse, call, item.tree, state)
  }
}
