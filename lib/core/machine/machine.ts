// The core engine. What it does is what a parser means; the other engines are tested against it.
//
// `enter(run, node, k)` is Parsec's `unParser p s cok cerr eok eerr`: `run` holds the state `s`, and the frame `k`
// holds the four continuations, consumed-ok, consumed-error, empty-ok and empty-error. `continuations.ts` defines them.
//
//   bind.ts     parserBind   chain, and do-blocks
//   choice.ts   parserPlus   choice
//   attempt.ts  try          attempt
//   many.ts     manyAccum    every repetition

import { whileParsing } from '../graph/ambient.js'
import type { Leaf, Node } from '../graph/node.js'
import { type Continuations, onOutcome, settle, type Step } from './continuations.js'
import { Frame } from './frame.js'
import { matchLeaf } from './leaves.js'
import type { Outcome, Run } from './run.js'

/** More are slower: the processor can predict only so many returns in a row. */
const CALLS_PER_BOUNCE = 12
/** The stack that those calls take, in the units of `Run.headroom`. */
const STACK_COST = 20

const bounce =
  (run: Run, node: Node, k: Frame): Step =>
  () => {
    const next = run.observer?.substitute(node) ?? node
    return next.enter(run, next, k)
  }

/** Runs `node` and then one of the four continuations of `k`. */
export function enter(run: Run, node: Node, k: Frame): Step {
  return --run.fuel < 0 ? bounce(run, node, k) : node.enter(run, node, k)
}

/** Whether `node` is a leaf that cannot pause. Its parent may then match it on the spot, and needs no frame to wait in. */
export const isImmediate = (run: Run, node: Node): node is Leaf =>
  node.match !== null && run.observer === null && (run.stream === null || run.stream.mode !== 'async')

export function enterLeaf(run: Run, node: Leaf, k: Frame): Step {
  const { offset, stream } = run
  return stream === null
    ? settle(run, k, offset, matchLeaf(node, run))
    : stream.settle(run, k, offset, stream.match(node, run))
}

/** Runs `first`, and each thunk that it leads to, until a step ends the run. */
export function trampoline(run: Run, first: Step): Outcome {
  return whileParsing(() => {
    const { fuel, headroom } = run
    run.headroom -= STACK_COST
    let step = first
    while (typeof step === 'function') {
      // Without fuel every node bounces, which is where an observer sees it.
      run.fuel = run.observer === null ? CALLS_PER_BOUNCE : 0
      step = step()
    }
    run.fuel = fuel
    run.headroom = headroom
    return step.outcome
  })
}

const EXIT: Continuations = /* @__PURE__ */ onOutcome((_run, _frame, outcome) => ({ outcome }))

/** As the `index` of the outermost frame: its caller takes tail calls back. */
export const TAKES_TAIL = -2

/**
 * Runs `node` from the registers' present values, inside `depth` open rules. Gives its value, `FAIL`, a `Pause` if
 * the run is `async`, or `TAIL` if `takesTail` and the node ends in a tail call.
 */
export function runOnCore(node: Node, run: Run, depth = 0, takesTail = false): Outcome {
  const outermost = new Frame(EXIT, node, null as never)
  outermost.depth = depth
  if (takesTail) outermost.index = TAKES_TAIL
  return trampoline(run, bounce(run, node, outermost))
}
