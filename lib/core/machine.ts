// The four-continuation machine. What it does is what a parser means; the other engines are tested against it.

import { whileParsing } from './ambient.js'
import {
  afterAlternative,
  afterAttempted,
  afterForbidden,
  afterHooked,
  afterLabelled,
  afterLookAhead,
  guess,
  leaveHook,
} from './backtracking.js'
import { bodyOf } from './build.js'
import { type Continuations, Frame, onOutcome, passOn, settle, type Step } from './frame.js'
import { matchLeaf } from './leaves.js'
import { enterHook } from './marks.js'
import { deepen, enclosingRule } from './nesting.js'
import type { EngineNode, Node } from './node.js'
import { SILENT } from './problem.js'
import { afterSeed, beginLoop } from './repetition.js'
import { isPause, type Outcome, Pause, PROCEED, type Run } from './run.js'
import { afterCaptured, afterChained, afterItem, afterMapped, afterYield, nextItem, resumeBlock } from './sequencing.js'
import { blame, isEmptyLoop } from './signals.js'

const CALLS_PER_BOUNCE = 100
/** The stack that those calls take, in the units of `Run.headroom`. */
const STACK_COST = 80

const bounce =
  (run: Run, node: Node, k: Frame): Step =>
  () =>
    enter(run, node, k)

/** Runs `node` and then one of the four continuations of `k`. */
export function enter(run: Run, node: Node, k: Frame): Step {
  if (--run.fuel < 0) return bounce(run, node, k)
  const start = run.offset
  switch (node.kind) {
    case 'seq': {
      const frame = new Frame(run, afterItem, node, k)
      if (typeof node.data.keep !== 'number') frame.held = []
      return nextItem(run, frame)
    }
    case 'map':
      return enter(run, node.inner, new Frame(run, afterMapped, node, k))
    case 'choice': {
      const first = node.data.alternatives[0]
      if (first === undefined) return settle(run, k, start, run.fail(SILENT))
      return enter(run, first, new Frame(run, afterAlternative, node, k).passingThrough())
    }
    case 'rule':
      return enter(run, bodyOf(node), deepen(run, new Frame(run, passOn, node, k).passingThrough()))
    case 'repeat':
      return beginLoop(run, new Frame(run, afterSeed, node, k))
    case 'label': {
      const frame = new Frame(run, afterLabelled, node, k)
      run.problemAt = -1
      return enter(run, node.inner, node.data === null ? frame : frame.passingThrough())
    }
    case 'gen': {
      const frame = deepen(run, new Frame(run, afterYield, node, k))
      frame.held = (0, node.data)()
      return resumeBlock(run, frame, undefined)
    }
    case 'chain':
      return enter(run, node.inner, new Frame(run, afterChained, node, k))
    case 'capture':
      return enter(run, node.inner, new Frame(run, afterCaptured, node, k))
    case 'attempt':
      return enter(run, node.inner, guess(run, new Frame(run, afterAttempted, node, k)))
    case 'lookAhead':
      return enter(run, node.inner, new Frame(run, afterLookAhead, node, k))
    case 'notFollowedBy':
      return enter(run, node.inner, guess(run, new Frame(run, afterForbidden, node, k)))
    case 'around': {
      const frame = new Frame(run, afterHooked, node, k)
      const outcome = enterHook(run, node.data, frame)
      return outcome === PROCEED ? enter(run, node.inner, frame) : leaveHook(run, frame, outcome)
    }
    case 'engine': {
      const outcome = runEngine(run, node, k)
      return outcome === PROCEED ? enter(run, node.inner, k) : arrive(run, k, start, outcome)
    }
    default:
      return arrive(run, k, start, run.feed === null ? matchLeaf(node, run) : run.feed.match(node, run))
  }
}

function runEngine(run: Run, { data: engine }: EngineNode, k: Frame): Outcome {
  try {
    return engine.run(run, k.depth, k.committed.depth)
  } catch (thrown) {
    throw isEmptyLoop(thrown) ? blame(thrown, enclosingRule(k)) : thrown
  }
}

function arrive(run: Run, k: Frame, start: number, outcome: Outcome): Step {
  return run.mode === 'async' && isPause(outcome) ? suspend(run, k, start, outcome) : settle(run, k, start, outcome)
}

function suspend(run: Run, k: Frame, start: number, { ready, resume }: Pause): Step {
  return { outcome: new Pause(ready, (settled) => trampoline(run, () => arrive(run, k, start, resume(settled)))) }
}

function trampoline(run: Run, first: Step): Outcome {
  return whileParsing(() => {
    const { fuel, headroom } = run
    run.headroom -= STACK_COST
    let step = first
    while (typeof step === 'function') {
      run.fuel = CALLS_PER_BOUNCE
      step = step()
    }
    run.fuel = fuel
    run.headroom = headroom
    return step.outcome
  })
}

const EXIT: Continuations = /* @__PURE__ */ onOutcome((_run, _frame, outcome) => ({ outcome }))

/** As `EXIT`, for a caller that takes tail calls back. */
export const TAIL_EXIT: Continuations = /* @__PURE__ */ onOutcome((_run, _frame, outcome) => ({ outcome }))

/**
 * Runs `node` from the registers' present values, inside `depth` open rules. Gives its value, `FAIL`, a `Pause` if
 * the run is `async`, or `TAIL` if `takesTail` and the node ends in a tail call.
 */
export function runOnCore(node: Node, run: Run, depth = 0, takesTail = false): Outcome {
  const outermost = new Frame(run, takesTail ? TAIL_EXIT : EXIT, node, null as never)
  outermost.depth = depth
  return trampoline(run, bounce(run, node, outermost))
}
