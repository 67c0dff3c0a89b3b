// The nodes that choose, and that name what a choice expects.

import { SILENT } from '../errors/pending-error.js'
import type { ChoiceNode, LabelNode } from '../graph/node.js'
import { cok, type Continuations, eerr, eok, finish, type Frame, passOn, settle, type Step } from './frame.js'
import { matchLeaf } from './leaves.js'
import { enter, isImmediate } from './machine.js'
import { rejoinLabelled } from './marks.js'
import { FAIL, type Run } from './run.js'

/** Tries the alternatives from `index` on. There is a `frame` only if an earlier one has needed it. */
function nextAlternatives(run: Run, node: ChoiceNode, k: Frame, frame: Frame<ChoiceNode> | null, index: number): Step {
  const { alternatives } = node.data
  const { offset: start, state } = run
  for (; index < alternatives.length; index++) {
    const alternative = alternatives[index]!
    if (!isImmediate(run, alternative)) {
      frame ??= k.push(run, afterAlternative, node).passingThrough()
      frame.index = index
      return enter(run, alternative, frame)
    }
    const outcome = matchLeaf(alternative, run)
    if (outcome !== FAIL || run.failedConsuming(start)) return settle(run, k, start, outcome)
    run.state = state
  }
  if (index === 0) run.fail(SILENT)
  return eerr(run, k)
}

const afterAlternative: Continuations<ChoiceNode> = {
  cok: passOn.cok,
  cerr: passOn.cerr,
  eok: passOn.eok,
  eerr(run, frame) {
    run.state = frame.state
    return nextAlternatives(run, frame.node, frame.parent, frame, frame.index + 1)
  },
}

export function enterChoice(run: Run, node: ChoiceNode, k: Frame): Step {
  return nextAlternatives(run, node, k, null, 0)
}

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
