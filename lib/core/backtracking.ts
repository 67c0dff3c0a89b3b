// The continuations of the nodes that choose, go back or change what a failure says.

import { cerr, cok, type Continuations, eerr, eok, finish, type Frame, onOutcome, passOn, type Step } from './frame.js'
import { enter } from './machine.js'
import { closeHook, rejoinLabelled, restore, rewindFailure } from './marks.js'
import type { AroundNode, ChoiceNode, LabelNode } from './node.js'
import { SILENT } from './problem.js'
import { FAIL, type Outcome, type Run, TAIL } from './run.js'

export const afterAlternative: Continuations<ChoiceNode> = {
  cok: passOn.cok,
  cerr: passOn.cerr,
  eok: passOn.eok,
  eerr(run, frame) {
    run.state = frame.state
    const next = frame.node.data.alternatives[++frame.index]
    return next === undefined ? eerr(run, frame.parent) : enter(run, next, frame)
  },
}

/** Opens a frame inside which a failure may turn out to be no error. */
export function guess(run: Run, frame: Frame): Frame {
  frame.held = run.guessing
  run.guessing = true
  return frame
}

export const afterAttempted: Continuations = /* @__PURE__ */ onOutcome((run, frame, outcome) => {
  run.guessing = frame.held as boolean
  if (outcome !== FAIL || run.cut) return finish(run, frame, outcome)
  if (run.problemAt !== frame.offset) rewindFailure(run, frame.offset, frame.problem, frame.problemAt)
  run.offset = frame.offset
  run.state = frame.state
  return eerr(run, frame.parent)
})

function lookedAhead(run: Run, frame: Frame, value: unknown): Step {
  restore(run, frame)
  return eok(run, frame.parent, value)
}

export const afterLookAhead: Continuations = {
  cok: lookedAhead,
  cerr: passOn.cerr,
  eok: lookedAhead,
  eerr: passOn.eerr,
}

export const afterForbidden: Continuations = /* @__PURE__ */ onOutcome((run, frame, outcome) => {
  run.guessing = frame.held as boolean
  if (run.cut) return cerr(run, frame.parent)
  restore(run, frame)
  return finish(run, frame, outcome === FAIL ? undefined : run.fail(SILENT))
})

function labelledFailure(run: Run, frame: Frame<LabelNode>): Step {
  // A cut fails without moving, and still deserves the label.
  if (run.problemAt === frame.offset) rejoinLabelled(run, frame.node.data, frame.offset, frame.problem, frame.problemAt)
  return finish(run, frame, FAIL)
}

export const afterLabelled: Continuations<LabelNode> = {
  cok(run, frame, value) {
    if (frame.node.data === null) run.problemAt = -1
    return cok(run, frame.parent, value)
  },
  cerr: labelledFailure,
  eok(run, frame, value) {
    if (frame.node.data === null) run.problemAt = -1
    rejoinLabelled(run, frame.node.data, frame.offset, frame.problem, frame.problemAt)
    return eok(run, frame.parent, value)
  },
  eerr: labelledFailure,
}

function closed(run: Run, frame: Frame, outcome: Outcome): Step {
  closeHook(run, frame, outcome)
  return finish(run, frame, outcome)
}

const afterHandOver: Continuations = /* @__PURE__ */ onOutcome(closed)

export function leaveHook(run: Run, frame: Frame<AroundNode>, childOutcome: Outcome): Step {
  const outcome = frame.node.data.leave(run, frame, childOutcome)
  if (outcome !== TAIL) return closed(run, frame, outcome)
  frame.on = afterHandOver
  return enter(run, run.next!, frame)
}

export const afterHooked: Continuations<AroundNode> = /* @__PURE__ */ onOutcome(leaveHook)
