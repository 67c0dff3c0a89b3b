// Parsec's `try p`: where `p` would call `cerr`, the whole calls `eerr`. The other three pass through.

import type { AttemptNode } from '../graph/node.js'
import { cerr, type Continuations, eerr, finish, type Step } from './continuations.js'
import type { Frame } from './frame.js'
import { enter } from './machine.js'
import { rewindFailure } from './marks.js'
import type { Run } from './run.js'

/** Opens a frame inside which a failure may turn out to be no error. */
export function speculate(run: Run, frame: Frame): Frame {
  frame.held = run.speculating
  run.speculating = true
  return frame
}

function succeeded(run: Run, frame: Frame, value: unknown): Step {
  run.speculating = frame.held as boolean
  return finish(run, frame, value)
}

/** Parsec's old state is still at hand when it calls `eerr`. Registers have to be put back. */
function failed(run: Run, frame: Frame): Step {
  run.speculating = frame.held as boolean
  // Parsec has no cut.
  if (run.cut) return cerr(run, frame.parent)
  if (run.errorAt !== frame.offset) rewindFailure(run, frame.offset, frame.error, frame.errorAt)
  run.offset = frame.offset
  run.state = frame.state
  return eerr(run, frame.parent)
}

const afterAttempted: Continuations = { cok: succeeded, cerr: failed, eok: succeeded, eerr: failed }

export function enterAttempt(run: Run, node: AttemptNode, k: Frame): Step {
  return enter(run, node.inner, speculate(run, k.push(run, afterAttempted, node)))
}
