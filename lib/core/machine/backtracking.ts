// The nodes that go back in the input.

import { SILENT } from '../errors/pending-error.js'
import type { AttemptNode, LookAheadNode, NotFollowedByNode } from '../graph/node.js'
import { cerr, type Continuations, eerr, eok, finish, type Frame, onOutcome, passOn, type Step } from './frame.js'
import { enter } from './machine.js'
import { restore, rewindFailure } from './marks.js'
import { FAIL, type Run } from './run.js'

/** Opens a frame inside which a failure may turn out to be no error. */
function speculate(run: Run, frame: Frame): Frame {
  frame.held = run.speculating
  run.speculating = true
  return frame
}

const afterAttempted: Continuations = /* @__PURE__ */ onOutcome((run, frame, outcome) => {
  run.speculating = frame.held as boolean
  if (outcome !== FAIL || run.cut) return finish(run, frame, outcome)
  if (run.errorAt !== frame.offset) rewindFailure(run, frame.offset, frame.error, frame.errorAt)
  run.offset = frame.offset
  run.state = frame.state
  return eerr(run, frame.parent)
})

export function enterAttempt(run: Run, node: AttemptNode, k: Frame): Step {
  return enter(run, node.inner, speculate(run, k.push(run, afterAttempted, node)))
}

function lookedAhead(run: Run, frame: Frame, value: unknown): Step {
  restore(run, frame)
  return eok(run, frame.parent, value)
}

const afterLookAhead: Continuations = {
  cok: lookedAhead,
  cerr: passOn.cerr,
  eok: lookedAhead,
  eerr: passOn.eerr,
}

export function enterLookAhead(run: Run, node: LookAheadNode, k: Frame): Step {
  return enter(run, node.inner, k.push(run, afterLookAhead, node))
}

const afterForbidden: Continuations = /* @__PURE__ */ onOutcome((run, frame, outcome) => {
  run.speculating = frame.held as boolean
  if (run.cut) return cerr(run, frame.parent)
  restore(run, frame)
  return finish(run, frame, outcome === FAIL ? undefined : run.fail(SILENT))
})

export function enterNotFollowedBy(run: Run, node: NotFollowedByNode, k: Frame): Step {
  return enter(run, node.inner, speculate(run, k.push(run, afterForbidden, node)))
}
