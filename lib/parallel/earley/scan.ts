// Matching a token: Earley's scanning.

import { HERE, movedTo, type PendingError } from '../../core/errors/pending-error.js'
import { FAIL, type Outcome } from '../../core/machine/run.js'
import { isEmptyLoop } from '../../core/machine/signals.js'
import { isPause, Pause } from '../../core/machine/stream.js'
import { Postponed } from '../forest/evaluate.js'
import type { Token } from '../grammar/plan.js'
import type { Chart } from './chart.js'
import { deliver } from './complete.js'
import { enclosingRule, type Item, type Match } from './entries.js'
import { Objection } from './failures.js'
import { afterLookingAhead } from './lookahead.js'

/** How a token fared. `end` is -1 if it failed. It may have an error though it matched: what else it could take. */
export interface ScanResult extends Match {
  readonly token: Token
  /** The scan that its Earley set made before it. */
  readonly earlier: ScanResult | null
  readonly error: PendingError | Objection | null
  readonly errorAt: number
}

function match(chart: Chart, item: Item, token: Token): Outcome {
  const { run, figures } = chart.session
  figures.tokens++
  run.offset = chart.offset
  run.state = item.state
  run.errorAt = -1
  try {
    return token.match(run, item.call.depth)
  } catch (thrown) {
    if (isEmptyLoop(thrown)) thrown.rule ??= enclosingRule(item.call)
    throw thrown
  }
}

function noteErrorOfLeaf(chart: Chart, item: Item, outcome: Outcome): void {
  const { run } = chart.session
  run.cut = false
  if (outcome === FAIL || run.errorAt === run.offset)
    chart.failures.note(Math.max(chart.offset, run.errorOffset()), item.call, movedTo(HERE, run.error), run.state)
}

/** Matches the leaf of `item`, which cannot pause. Gives its value or `FAIL`, and leaves the rest in the registers. */
export function scanLeaf(chart: Chart, item: Item): Outcome {
  const outcome = match(chart, item, item.slot.op as Token)
  noteErrorOfLeaf(chart, item, outcome)
  return outcome
}

/** Gives a `Pause` if the token has to wait. The item goes on by itself once that is resumed. */
export function scan(chart: Chart, item: Item, token: Token): Pause | undefined {
  const known = token.isLeaf ? null : chart.setOf(item.state, item.call).scanResultOf(token)
  if (known !== null) return void apply(chart, item, known)
  return conclude(chart, item, token, match(chart, item, token))
}

function conclude(chart: Chart, item: Item, token: Token, outcome: Outcome): Pause | undefined {
  const { run } = chart.session
  if (run.stream?.mode === 'async' && isPause(outcome)) return suspend(chart, item, token, outcome)
  const failed = outcome === FAIL
  const hasError = failed || run.errorAt === run.offset
  if (token.isLeaf && item.slot.mode === 'run') {
    // Most tokens are these, which nobody shares, so they are spared the record.
    noteErrorOfLeaf(chart, item, outcome)
    return failed ? undefined : void deliver(chart, item, outcome, run.offset, run.state)
  }
  const set = token.isLeaf ? null : chart.setOf(item.state, item.call)
  const reported = run.errorOffset()
  // A filter inside it has turned down what it read, and points back at the start of that.
  const objects = failed && !token.isLeaf && reported < run.errorAt
  const result: ScanResult = {
    token,
    earlier: set === null ? null : set.scans,
    right: failed || token.build === null ? outcome : new Postponed(token, chart.offset, item.state),
    end: failed ? -1 : run.offset,
    state: run.state,
    error: objects ? new Objection(run.error) : hasError ? movedTo(HERE, run.error) : null,
    errorAt: objects ? run.errorAt : hasError ? Math.max(chart.offset, reported) : -1,
  }
  run.cut = false
  if (set !== null) set.scans = result
  return void apply(chart, item, result)
}

const suspend = (chart: Chart, item: Item, token: Token, { ready, resume }: Pause): Pause =>
  new Pause(ready, (settled) => conclude(chart, item, token, resume(settled)))

function apply(chart: Chart, item: Item, result: ScanResult): void {
  const { right, end, state, error, errorAt } = result
  if (item.slot.mode !== 'run') return afterLookingAhead(chart, item, end < 0 ? [] : [result], error, errorAt)
  if (error !== null) chart.failures.note(errorAt, item.call, error, state)
  if (end >= 0) deliver(chart, item, right, end, state)
}
