// Parsec's `label p name`: while `p` has consumed nothing, `name` replaces what it expects.

import type { LabelNode } from '../graph/node.js'
import { cok, type Continuations, eok, finish, type Step } from './continuations.js'
import type { Frame } from './frame.js'
import { enter } from './machine.js'
import { rejoinLabelled } from './marks.js'
import { FAIL, type Run } from './run.js'

function labelledFailure(run: Run, frame: Frame<LabelNode>): Step {
  // A cut fails without moving, and still deserves the label.
  if (run.errorAt === frame.offset) rejoinLabelled(run, frame.node.data, frame.offset, frame.error, frame.errorAt)
  return finish(run, frame, FAIL)
}

const afterLabelled: Continuations<LabelNode> = {
  cok(run, frame, value) {
    if (frame.node.data === null) run.errorAt = -1
    return cok(run, frame.parent, value)
  },
  cerr: labelledFailure,
  eok(run, frame, value) {
    if (frame.node.data === null) run.errorAt = -1
    rejoinLabelled(run, frame.node.data, frame.offset, frame.error, frame.errorAt)
    return eok(run, frame.parent, value)
  },
  eerr: labelledFailure,
}

export function enterLabel(run: Run, node: LabelNode, k: Frame): Step {
  const frame = k.push(run, afterLabelled, node)
  run.errorAt = -1
  return enter(run, node.inner, node.data === null ? frame : frame.passingThrough())
}
