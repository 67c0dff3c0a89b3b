// Matching a token: Earley's scanning.

import { HERE, movedTo, type Problem } from '../../core/problem.js'
import { FAIL, isPause, type Outcome, Pause } from '../../core/run.js'
import { isEmptyLoop } from '../../core/signals.js'
import { Postponed } from '../forest/evaluate.js'
import type { Token } from '../plan/plan.js'
import { deliver } from './advancing.js'
import type { Chart } from './chart.js'
import type { Item, Match } from './entries.js'
import { Objection } from './failures.js'
import { enclosingRule } from './looping.js'
import { afterLookingAhead } from './probes.js'

/** How a token fared. `end` is -1 if it failed. It may have a problem though it matched: what else it could take. */
export interface Attempt extends Match {
  readonly token: Token
  /** The attempt that its world made before it. */
  readonly earlier: Attempt | null
  readonly problem: Problem | Objection | null
  readonly problemAt: number
}

/** Gives a `Pause` if the token has to wait. The item goes on by itself once that is resumed. */
export function scan(chart: Chart, item: Item, token: Token): Pause | undefined {
  const known = token.isLeaf ? null : chart.worldOf(item.state).attemptOf(token)
  if (known !== null) return void apply(chart, item, known)
  const { run, figures } = chart.session
  figures.tokens++
  run.offset = chart.offset
  run.state = item.state
  run.problemAt = -1
  let outcome: unknown
  try {
    outcome = token.match(run, item.call.depth)
  } catch (thrown) {
    if (isEmptyLoop(thrown)) thrown.rule ??= enclosingRule(item.call)
    throw thrown
  }
  return settle(chart, item, token, outcome)
}

function settle(chart: Chart, item: Item, token: Token, outcome: Outcome): Pause | undefined {
  const { run } = chart.session
  if (run.mode === 'async' && isPause(outcome)) return suspend(chart, item, token, outcome)
  const failed = outcome === FAIL
  const hasProblem = failed || run.problemAt === run.offset
  if (token.isLeaf && item.slot.mode === 'run') {
    // Most tokens are these, which nobody shares, so they are spared the record.
    run.cut = false
    if (hasProblem)
      chart.failures.note(Math.max(chart.offset, run.problemOffset()), item.call, movedTo(HERE, run.problem), run.state)
    return failed ? undefined : void deliver(chart, item, outcome, run.offset, run.state)
  }
  const world = token.isLeaf ? null : chart.worldOf(item.state)
  const reported = run.problemOffset()
  // A filter inside it has turned down what it read, and points back at the start of that.
  const objects = failed && !token.isLeaf && reported < run.problemAt
  const attempt: Attempt = {
    token,
    earlier: world === null ? null : world.attempts,
    right: failed || token.build === null ? outcome : new Postponed(token, chart.offset, item.state),
    end: failed ? -1 : run.offset,
    state: run.state,
    problem: objects ? new Objection(run.problem) : hasProblem ? movedTo(HERE, run.problem) : null,
    problemAt: objects ? run.problemAt : hasProblem ? Math.max(chart.offset, reported) : -1,
  }
  run.cut = false
  if (world !== null) world.attempts = attempt
  return void apply(chart, item, attempt)
}

const suspend = (chart: Chart, item: Item, token: Token, { ready, resume }: Pause): Pause =>
  new Pause(ready, (settled) => settle(chart, item, token, resume(settled)))

function apply(chart: Chart, item: Item, attempt: Attempt): void {
  const { right, end, state, problem, problemAt } = attempt
  if (item.slot.mode !== 'run') return afterLookingAhead(chart, item, end < 0 ? [] : [attempt], problem, problemAt)
  if (problem !== null) chart.failures.note(problemAt, item.call, problem, state)
  if (end >= 0) deliver(chart, item, right, end, state)
}
