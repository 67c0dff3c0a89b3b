// Eager do-blocks: `yield* p` runs `p` on the spot, and the generator suspends only to give up.

import { type SharedParsers, withAmbient } from '../../core/graph/ambient.js'
import { nodeOf } from '../../core/graph/build.js'
import type { Node } from '../../core/graph/node.js'
import { FROM_YIELD } from '../../core/machine/bind.js'
import { FAIL, type Outcome, type Run, TAIL } from '../../core/machine/run.js'
import type { Code, Linker } from '../runtime/linker.js'
import { callGiven, finishTail } from './calls.js'
import { CHECKED_HEADROOM, hasStackFor } from './stack.js'

type Block = Iterator<unknown, unknown, unknown>

/** The stack between a do-block and a parser that it runs, in the units of `Run.headroom`. */
export const BLOCK_COST = 3

/** An exception on its way round a do-block. On the core, a `catch` in the block never sees those of its parsers. */
class Thrown {
  constructor(readonly error: unknown) {}
}

// A block reads its answer at once, so one object serves for all. Fresh ones made do-style JSON a fifth slower.
const SUCCEEDED = { done: true as const, value: undefined as unknown }
const FAILED = { done: false as const, value: FAIL as unknown }

const current = {
  run: null as Run | null,
  linker: null as Linker | null,
  /** The headroom at which the stack was last known to have room. */
  safeAt: 0,
  /** The headroom at which it was found to have none. */
  fullAt: 0,
  /** How far below `safeAt` the room reaches. A look takes 30 µs, and twice the reach needs a tenth as many. */
  reach: 0,
}

/** Whether the running do-block comes after an error that was recovered from. */
export const isPastError = (): boolean => Boolean(current.run?.state.notes?.hasError)

/** `headroom`, or none if the stack is fuller than that says. */
function trueHeadroom(headroom: number): number {
  if (current.reach > CHECKED_HEADROOM && hasStackFor(current.reach)) return (current.safeAt = headroom)
  current.reach = CHECKED_HEADROOM
  if (headroom > current.fullAt && hasStackFor(CHECKED_HEADROOM)) return (current.safeAt = headroom)
  current.fullAt = Math.max(current.fullAt, headroom)
  return 0
}

function perform(node: Node): IteratorResult<unknown, unknown> {
  const run = current.run!
  const { depth, headroom } = run
  // The way down from here may take more stack than the last one did.
  if (headroom > current.safeAt) current.safeAt = headroom
  try {
    const usable = current.safeAt - headroom > current.reach ? trueHeadroom(headroom) : headroom
    const linker = current.linker!
    let outcome =
      node.cachedBy === linker
        ? (node.cached as Code)(run, run.offset, depth, usable)
        : callGiven(linker, node, run, depth, usable)
    if (outcome === TAIL) outcome = finishTail(linker, run, depth, usable)
    run.depth = depth
    run.headroom = headroom
    if (outcome === FAIL) return FAILED
    SUCCEEDED.value = outcome
    return SUCCEEDED
  } catch (error) {
    return { done: false, value: new Thrown(error) }
  }
}

const REQUEST = {
  node: null as Node | null,
  next(...given: unknown[]): IteratorResult<unknown, unknown> {
    const { node } = this
    this.node = null
    // `yield*` always passes a value. A spread or a pattern passes none, and sees the parser itself, as on the core.
    return node !== null && given.length > 0 ? perform(node) : { done: node === null, value: node ?? undefined }
  },
}

function request(node: Node): Block {
  REQUEST.node = node
  return REQUEST
}

/** Runs `work` with do-blocks eager. The run before it comes back afterwards, since a callback may start a parse. */
export function eagerly(
  linker: Linker,
  run: Run,
  headroom: number,
  shared: SharedParsers | null,
  work: () => Outcome,
): Outcome {
  const { run: outerRun, linker: outerLinker, safeAt, fullAt, reach } = current
  current.run = run
  current.linker = linker
  current.safeAt = headroom
  current.reach = 2 * CHECKED_HEADROOM
  current.fullAt = 0
  try {
    return withAmbient(true, request, work, shared)
  } finally {
    SUCCEEDED.value = undefined
    REQUEST.node = null
    current.run = outerRun
    current.linker = outerLinker
    current.safeAt = safeAt
    current.fullAt = fullAt
    current.reach = reach
  }
}

/** The outcome of a block that has suspended with `yielded`: a failure, an exception, or a parser from a bare `yield`. */
export function afterYield(block: Block, yielded: unknown): Outcome {
  for (let value = yielded; value !== FAIL;) {
    if (value instanceof Thrown) throw value.error
    const answer = perform(nodeOf(value, FROM_YIELD))
    const step = answer.done ? block.next(answer.value) : answer
    if (step.done) return step.value
    value = step.value
  }
  return FAIL
}
