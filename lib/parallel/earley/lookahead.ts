// Look-ahead. A slot that must know all the results of a nonterminal runs it in a chart of its own, once for an offset and state.

import { GrammarError } from '../../core/errors/grammar-error.js'
import { SILENT } from '../../core/errors/pending-error.js'
import { sameState, type State } from '../../core/machine/state.js'
import type { Nonterminal } from '../grammar/plan.js'
import { Chart, type Goal } from './chart.js'
import { advance, deliver } from './complete.js'
import { enclosingRule, Item, type Match } from './entries.js'
import type { Cause, Failures } from './failures.js'

interface Lookahead {
  readonly state: State
  readonly goal: Goal
  readonly failures: Failures
  /** `null` while it runs. */
  matches: readonly Match[] | null
}

/** The lookaheads at one offset, by nonterminal and user state. */
class LookaheadsAtOffset {
  count = 0
  private readonly byNonterminal = new Map<Nonterminal, Map<unknown, Lookahead[]>>()

  lookaheadsOf(nonterminal: Nonterminal, { user }: State): Lookahead[] {
    const byUser = entryOf(this.byNonterminal, nonterminal, () => new Map())
    return entryOf(byUser, user, () => [])
  }
}

/** The lookaheads at the offsets that the outermost chart has not passed. */
export class Lookaheads {
  private readonly byOffset = new Map<number, LookaheadsAtOffset>()
  private sweepAt = 1

  at(offset: number): LookaheadsAtOffset {
    return entryOf(this.byOffset, offset, () => new LookaheadsAtOffset())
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

/** A lookahead costs this much, in the units of the limit on alternatives. */
const LOOKAHEAD_COST = 16
/** And this much for as long as it is kept, with its forest and its failures. */
const KEPT_LOOKAHEAD_COST = 40

export function runLookahead(chart: Chart, item: Item, nonterminal: Nonterminal): void {
  const { session, offset } = chart
  const { slot, call, state } = item
  const root = slot.lookahead!
  if (root.guard !== null && !root.guard.admits(chart.code)) return afterLookingAhead(chart, item, [], root, offset)
  const goal: Goal = slot.mode === 'forbid' ? 'any' : slot.mode === 'longest' ? 'longest' : 'all'
  const atOffset = session.lookaheads.at(offset)
  const lookaheads = atOffset.lookaheadsOf(nonterminal, state)
  const known = lookaheads.find((lookahead) => lookahead.goal === goal && sameState(lookahead.state, state))
  if (known?.matches === null) throw paradox(enclosingRule(call))
  if (known !== undefined) return afterLookingAhead(chart, item, known.matches, known.failures, known.failures.offset)

  session.budget.charge(LOOKAHEAD_COST, call)
  // Every lookahead drains the budget as it reads, so one that is begun in ever more states would never fill it.
  session.budget.check(++atOffset.count * KEPT_LOOKAHEAD_COST, call, 'state')
  session.figures.lookaheads++
  const inner = new Chart(session, goal, offset, call.depth)
  const { failures } = inner
  const lookahead: Lookahead = { state, goal, failures, matches: null }
  lookaheads.push(lookahead)
  inner.push(new Item(root, inner.root, null, state))
  inner.onFinish = () => afterLookingAhead(chart, item, (lookahead.matches = inner.matches), failures, failures.offset)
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
    case 'run':
    case 'first':
    case 'longest':
      for (const match of matches) deliver(chart, item, match.right, match.end, match.state)
      if (matches.length === 0 && slot.orElse !== null) chart.start(slot.orElse, call, item.tree, state)
  }
}
