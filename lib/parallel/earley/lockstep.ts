// The main loop. Nothing happens at an offset until everything at the offsets before it has.

import { withAmbient } from '../../core/graph/ambient.js'
import { FAIL, type Outcome } from '../../core/machine/run.js'
import { Abort } from '../../core/machine/signals.js'
import { isPause, Pause } from '../../core/machine/stream.js'
import type { Slot } from '../grammar/plan.js'
import type { Chart, Session } from './chart.js'
import { advance } from './complete.js'
import { Item } from './entries.js'
import { settleBehind } from './lone-alternative.js'
import { runLookahead } from './lookahead.js'
import { predict } from './predict.js'
import { scan, scanLeaf } from './scan.js'

/** `lone` is the only item that goes on, if there is just one. */
function moveOn(chart: Chart, offset: number, lone: Item | null): void {
  const { session } = chart
  chart.aside.leaveOffset()
  chart.moveTo(offset)
  if (session.charts.length > 1) return
  session.lookaheads.forgetBefore(offset)
  if (lone !== null && session.figures.nodes >= session.settlesAt) settleBehind(chart, lone)
}

function moveToNextOffset(chart: Chart): void {
  const { scanned } = chart
  const { key: offset, item: first } = scanned.peek()!
  moveOn(chart, offset, scanned.size() === 1 ? first : null)
  while (scanned.peek()?.key === offset) {
    const { item, right, state } = scanned.pop()
    advance(chart, item, right, state)
  }
}

/**
 * Hands on the latest results that were set aside, if they have come to matter: no alternative reads on, so they hold
 * the error or the longest match. Now and then it does so sooner, since a match frees those before it.
 */
function takeUpAside(chart: Chart): boolean {
  const { aside, session } = chart
  const matchEnd = chart.matches[0]?.end ?? -1
  if (chart.takenUpAt >= 0) aside.noteOutcome(matchEnd === chart.offset, session.budget.total - chart.takenUpAt)
  chart.takenUpAt = -1
  const end = aside.lastEnd()
  if (chart.scanned.isEmpty() ? end !== chart.offset && end <= matchEnd : !aside.isFull()) return false
  if (end < chart.offset) chart.moveTo(end)
  chart.setsAside = false
  chart.takenUpAt = session.budget.total
  for (const { item, right, state } of aside.takeLast()) advance(chart, item, right, state)
  return true
}

const isLeafSlot = ({ op, mode }: Slot): boolean => op.kind === 'token' && op.isLeaf && mode === 'run'

/**
 * Takes the only live item past its leaves. Nothing can join it, so it need not wait for others, and leaves no tree for
 * a value that is dropped. Gives the item if it has stopped before something else.
 */
function runAlone(chart: Chart, item: Item): Item | undefined {
  const { run } = chart.session
  const { offset: start } = chart
  for (let alone = item; ;) {
    const { slot, call } = alone
    const value = scanLeaf(chart, alone)
    if (value === FAIL) return undefined
    const { offset, state } = run
    if (offset > chart.offset) moveOn(chart, offset, alone)
    if (offset === start || slot.sequel !== 'next') return void advance(chart, alone, value, state)
    const next = slot.next!
    if (!chart.admits(next, call, state)) return undefined
    alone = new Item(
      next,
      call,
      slot.kept ? chart.newForestNode(call, null, slot, alone.tree, value) : alone.tree,
      state,
    )
    if (!isLeafSlot(next)) return alone
  }
}

function runItem(chart: Chart, first: Item): Pause | undefined {
  for (let item: Item | undefined = first; item !== undefined;) {
    const { op, mode }: Slot = item.slot
    if (op.kind === 'nonterminal') {
      if (mode !== 'run') return void runLookahead(chart, item, op)
      item = predict(chart, item, op)
    } else if (op.isLeaf && mode === 'run' && chart.isIdle()) item = runAlone(chart, item)
    else return scan(chart, item, op)
  }
  return undefined
}

function runCharts({ charts }: Session): Pause | undefined {
  while (charts.length > 0) {
    const chart = charts[charts.length - 1]!
    const item = chart.ready
    const isSatisfied = chart.goal === 'any' && chart.matches.length > 0
    if (item !== null && !isSatisfied) {
      chart.ready = item.next
      item.next = null
      const pause = runItem(chart, item)
      if (pause !== undefined) return pause
    } else if (!isSatisfied && !chart.deferred.isEmpty()) chart.deferred.pop().perform()
    else if (!isSatisfied && takeUpAside(chart)) continue
    else if (!isSatisfied && !chart.scanned.isEmpty()) moveToNextOffset(chart)
    else {
      charts.pop()
      chart.leave()
      chart.onFinish?.()
    }
  }
  return undefined
}

/** A run inside a `depthFirst` inside a run takes JavaScript stack, so there can be only so many. */
const MAX_OPEN_RUNS = 100
let openRuns = 0

function runOrRelease(session: Session): Pause | undefined {
  try {
    if (++openRuns > MAX_OPEN_RUNS)
      throw new Abort(
        `nesting of parallel inside depthFirst is deeper than ${MAX_OPEN_RUNS} levels`,
        session.run.offset,
      )
    return runCharts(session)
  } catch (thrown) {
    for (const chart of session.charts) chart.leave()
    throw thrown
  } finally {
    openRuns--
  }
}

/** Runs the session's charts to their end and gives what `finish` does, or a `Pause` that leads there. */
export function drive(session: Session, finish: () => Outcome): Outcome {
  const whileParsing = (work: () => Outcome): Outcome => withAmbient(true, null, work, session.builtParsers)
  const goOn = (pause: Outcome): Outcome => {
    const waiting = isPause(pause) ? pause : runOrRelease(session)
    if (waiting === undefined) return finish()
    return new Pause(waiting.ready, (settled) => whileParsing(() => goOn(waiting.resume(settled))))
  }
  return whileParsing(() => goOn(undefined))
}
