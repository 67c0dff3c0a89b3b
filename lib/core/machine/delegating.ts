// The nodes that leave the work to other code: a hook or another engine.

import type { AroundNode, EngineNode } from '../graph/node.js'
import { type Continuations, finish, onOutcome, passOn, settle, type Step } from './continuations.js'
import type { Frame } from './frame.js'
import { enter } from './machine.js'
import { closeHook, enterHook } from './marks.js'
import { descend, enclosingRule } from './nesting.js'
import { type Outcome, PROCEED, type Run, TAIL } from './run.js'
import { blame, isEmptyLoop } from './signals.js'

function closed(run: Run, frame: Frame, outcome: Outcome): Step {
  closeHook(run, frame, outcome)
  return finish(run, frame, outcome)
}

const afterHandOver: Continuations = /* @__PURE__ */ onOutcome(closed)

function leaveHook(run: Run, frame: Frame<AroundNode>, childOutcome: Outcome): Step {
  const outcome = frame.node.data.leave(run, frame, childOutcome)
  if (outcome !== TAIL) return closed(run, frame, outcome)
  frame.on = afterHandOver
  return enter(run, run.next!, descend(run, frame.push(run, passOn, run.next!).passingThrough()))
}

const afterHooked: Continuations<AroundNode> = /* @__PURE__ */ onOutcome(leaveHook)

export function enterAround(run: Run, node: AroundNode, k: Frame): Step {
  const frame = k.push(run, afterHooked, node)
  const outcome = enterHook(run, node.data, frame)
  return outcome === PROCEED ? enter(run, node.inner, frame) : leaveHook(run, frame, outcome)
}

function runEngine(run: Run, { data: engine }: EngineNode, k: Frame): Outcome {
  try {
    return engine.run(run, k.depth, k.committed.depth)
  } catch (thrown) {
    throw isEmptyLoop(thrown) ? blame(thrown, enclosingRule(k)) : thrown
  }
}

export function enterEngine(run: Run, node: EngineNode, k: Frame): Step {
  const start = run.offset
  const outcome = runEngine(run, node, k)
  if (outcome === PROCEED) return enter(run, node.inner, k)
  return run.stream === null ? settle(run, k, start, outcome) : run.stream.settle(run, k, start, outcome)
}
