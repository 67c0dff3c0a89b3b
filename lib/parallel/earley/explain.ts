// From the alternatives that died furthest on to an error of the kind that the core makes.

import {
  type Context,
  inContext,
  merge,
  movedTo,
  type PendingError,
  relabelled,
} from '../../core/errors/pending-error.js'
import type { Outcome } from '../../core/machine/run.js'
import { Slot } from '../grammar/plan.js'
import { BARE, Chart, type Session } from './chart.js'
import { GssNode, Item } from './entries.js'
import { type Failure, Failures, Objection } from './failures.js'
import { drive } from './lockstep.js'
import { Lookaheads } from './lookahead.js'

/** The failures of a chart and of its look-aheads, oldest first within each. */
function flatten(outermost: Failures): Failure[] {
  const failures: Failure[] = []
  const logs = new Set([outermost])
  for (const log of logs) {
    log.closeSkippedCalls()
    for (const failure of log.all()) {
      failures.push(failure)
      if (failure.cause instanceof Failures) logs.add(failure.cause)
    }
  }
  return failures
}

interface Branch {
  readonly callees: GssNode[]
  readonly causes: (PendingError | Objection)[]
}

/** The calls that lie around the failures, linked from the outside in. */
function branchesOf(failures: readonly Failure[]): Map<GssNode, Branch> {
  const branches = new Map<GssNode, Branch>()
  const branchOf = (call: GssNode): Branch =>
    branches.get(call) ?? branches.set(call, { callees: [], causes: [] }).get(call)!
  for (const { call, cause } of failures) {
    if (cause instanceof Failures) branchOf(call).callees.push(cause.root)
    else if (cause instanceof Objection || 'details' in cause) branchOf(call).causes.push(cause)
  }
  for (const call of branches.keys())
    for (let waiter = call.waiters; waiter !== null; waiter = waiter.next) branchOf(waiter.call).callees.push(call)
  return branches
}

interface Contexts {
  readonly context: Context
  readonly outer: Contexts | null
  readonly size: number
}

/** Errors of one kind, and the deepest contexts that any of them lies in. */
class ErrorGroup {
  error: PendingError | null = null
  private contexts: Contexts | null = null

  add(error: PendingError, label: string | null | undefined, contexts: Contexts | null): void {
    const shown = label === undefined ? error : relabelled(error, label)
    this.error = this.error === null ? shown : merge(this.error, shown)
    if ((contexts?.size ?? 0) > (this.contexts?.size ?? 0)) this.contexts = contexts
  }

  inContexts(): PendingError | null {
    let { error } = this
    for (let at = this.contexts; at !== null; at = at.outer) error = inContext(error!, at.context)
    return error
  }
}

/**
 * As on the core, the outermost label that starts at `offset` names what is expected, a hidden parser that has
 * matched up to there says nothing, and a value that was turned down outweighs what could have made it longer.
 */
function explanationOf(root: GssNode, failures: readonly Failure[], offset: number): PendingError | null {
  const branches = branchesOf(failures)
  const expectations = new ErrorGroup()
  const objections = new ErrorGroup()
  const seen = new Map<string | null | undefined, Set<GssNode>>()
  const stack: [GssNode, string | null | undefined, Contexts | null][] = [[root, undefined, null]]
  for (let top; (top = stack.pop());) {
    const [call, outerLabel, outer] = top
    const visited = seen.get(outerLabel) ?? seen.set(outerLabel, new Set()).get(outerLabel)!
    const branch = branches.get(call)
    if (branch === undefined || visited.has(call)) continue
    visited.add(call)
    const { nonterminal, start } = call
    const isClosed = call.closedAt === offset
    const isMute = isClosed && nonterminal.context === null
    const label = outerLabel === undefined && start === offset ? nonterminal.label : outerLabel
    const name = start < offset && !isClosed ? nonterminal.context : null
    const contexts = name === null ? outer : { context: { name, start }, outer, size: (outer?.size ?? 0) + 1 }
    for (const cause of branch.causes) {
      if (cause instanceof Objection) objections.add(cause.error, label, contexts)
      else if (!isMute) expectations.add(cause, label, contexts)
    }
    if (!isMute) for (const callee of branch.callees.reverse()) stack.push([callee, label, contexts])
  }
  const expected = expectations.inContexts()
  return expected === null ? objections.inContexts() : movedTo(offset, expected)
}

/**
 * Gives `finish` the error of a finished chart, which has an offset of its own, or `null` if there is none.
 * The slots that guards held back are run now, to learn what they expect. All of them die where they start.
 */
export function explain(chart: Chart, finish: (error: PendingError | null) => Outcome): Outcome {
  const { offset, root } = chart.failures
  if (offset < 0) return finish(null)
  const failures = flatten(chart.failures)
  const session: Session = {
    ...chart.session,
    lookaheads: new Lookaheads(),
    charts: [],
    usesGuards: false,
    usesFollow: false,
    settlesAt: Infinity,
  }
  const rerun = new Chart(session, 'all', offset, 0)
  for (const { call, cause, state } of [...failures].reverse()) {
    const slots = cause instanceof Slot ? [cause] : Array.isArray(cause) ? (cause as Slot[]) : []
    for (const slot of [...slots].reverse()) {
      // A stand-in for the call, so that nothing is added to the finished forest.
      const standIn = new GssNode(BARE, -1, 0, 0)
      standIn.waiters = new Item(slot, call, null, state)
      rerun.push(new Item(slot, standIn, null, state))
    }
  }
  session.charts.push(rerun)
  return drive(session, () => finish(explanationOf(root, failures.concat(flatten(rerun.failures)), offset)))
}
