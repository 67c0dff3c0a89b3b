// The nodes that choose, and that name what a choice expects.

import { cok, type Continuations, eerr, eok, finish, Frame, passOn, settle, type Step } from './frame.js'
import { enter } from './machine.js'
import { rejoinLabelled } from './marks.js'
import type { ChoiceNode, LabelNode } from './node.js'
import { SILENT } from './problem.js'
import { FAIL, type Run } from './run.js'

const afterAlternative: Continuations<ChoiceNode> = {
  cok: passOn.cok,
  cerr: passOn.cerr,
  eok: passOn.eok,
  eerr(run, frame) {
    run.state = frame.state
    const next = frame.node.data.alternatives[++frame.index]
    return next === undefined ? eerr(run, frame.parent) : enter(run, next, frame)
  },
}

export function enterChoice(run: Run, node: ChoiceNode, k: Frame): Step {
  const first = node.data.alternatives[0]
  if (first === undefined) return settle(run, k, run.offset, run.fail(SILENT))
  return enter(run, first, new Frame(run, afterAlternative, node, k).passingThrough())
}

function labelledFailure(run: Run, frame: Frame<LabelNode>): Step {
  // A cut fails without moving, and still deserves the label.
  if (run.problemAt === frame.offset) rejoinLabelled(run, frame.node.data, frame.offset, frame.problem, frame.problemAt)
  return finish(run, frame, FAIL)
}

const afterLabelled: Continuations<LabelNode> = {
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

export function enterLabel(run: Run, node: LabelNode, k: Frame): Step {
  const frame = new Frame(run, afterLabelled, node, k)
  run.problemAt = -1
  return enter(run, node.inner, node.data === null ? frame : frame.passingThrough())
}
