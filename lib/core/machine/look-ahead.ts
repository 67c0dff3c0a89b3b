// Parsec's `lookAhead`, whose `cok` is the `eok` of the whole, at the old offset; and `notFollowedBy`, its opposite.

import { SILENT } from '../errors/pending-error.js'
import type { LookAheadNode, NotFollowedByNode } from '../graph/node.js'
import { speculate } from './attempt.js'
import { cerr, type Continuations, eok, finish, onOutcome, passOn, type Step } from './continuations.js'
import type { Frame } from './frame.js'
import { enter } from './machine.js'
import { restore } from './marks.js'
import { FAIL, type Run } from './run.js'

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
