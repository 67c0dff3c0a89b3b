import { type PendingError, SILENT } from '../errors/pending-error.js'
import type { Node } from '../graph/node.js'
import { FAIL, type Mark, type Outcome, type Run } from './run.js'
import type { State } from './state.js'

/** What a call in the machine returns: a thunk for the trampoline, or the end of the run. */
export type Step = (() => Step) | { readonly outcome: Outcome }

/** Parsec's four continuations. They close over one `Frame`, which is one allocation where closures are four. */
export interface Continuations<N extends Node = Node> {
  cok(run: Run, frame: Frame<N>, value: unknown): Step
  cerr(run: Run, frame: Frame<N>): Step
  eok(run: Run, frame: Frame<N>, value: unknown): Step
  eerr(run: Run, frame: Frame<N>): Step
}

/** A node that is waiting for a child. */
export class Frame<N extends Node = Node> implements Mark {
  offset = 0
  state: State = null as never
  error: PendingError = SILENT
  errorAt = 0
  held: unknown = undefined
  /** How many rules and do-blocks are open around the child. */
  depth = 0
  /** The first frame, from this one outwards, with work left to do once the child has consumed input. */
  committed: Frame = this
  index = 0
  /** For a repetition: where the round began, and the offset at which it may stop. */
  roundStart = 0
  stopAt = 0
  private child: Frame | null = null

  /** The outermost frame has no parent, and its continuations never ask for one. */
  constructor(
    public on: Continuations<N>,
    public node: N,
    readonly parent: Frame,
  ) {}

  /** The frame for a child. No continuation is called twice, so each child can take over that of the one before. */
  push<C extends Node>(run: Run, on: Continuations<C>, node: C): Frame<C> {
    const frame = (this.child ??= new Frame(on, node, this)) as Frame<C>
    frame.on = on
    frame.node = node
    frame.offset = run.offset
    frame.state = run.state
    frame.error = run.error
    frame.errorAt = run.errorAt
    frame.held = undefined
    frame.depth = this.depth
    frame.committed = frame
    frame.index = 0
    return frame
  }

  /** Declares that this frame only passes on a child that consumes, so a tail call may drop it. */
  passingThrough(): this {
    this.committed = this.parent.committed
    return this
  }
}

// JavaScript has no tail calls, so every call of a continuation spends fuel, and an empty tank unwinds the stack.
// The thunks are made in `bounce`, since a closure here would cost these functions a context on every call.

const bounce =
  (name: keyof Continuations, run: Run, k: Frame, value?: unknown): Step =>
  () =>
    k.on[name](run, k, value)

export const cok = (run: Run, { committed: k }: Frame, value: unknown): Step =>
  --run.fuel < 0 ? bounce('cok', run, k, value) : k.on.cok(run, k, value)

export const eok = (run: Run, k: Frame, value: unknown): Step =>
  --run.fuel < 0 ? bounce('eok', run, k, value) : k.on.eok(run, k, value)

export const cerr = (run: Run, k: Frame): Step => (--run.fuel < 0 ? bounce('cerr', run, k) : k.on.cerr(run, k))

export const eerr = (run: Run, k: Frame): Step => (--run.fuel < 0 ? bounce('eerr', run, k) : k.on.eerr(run, k))

/** Calls whichever of the four continuations of `k` fits the outcome of a node that began at `start`. */
export function settle(run: Run, k: Frame, start: number, outcome: Outcome): Step {
  if (outcome === FAIL) return run.failedConsuming(start) ? cerr(run, k) : eerr(run, k)
  return run.offset === start ? eok(run, k, outcome) : cok(run, k, outcome)
}

/** Ends the frame's own node. It has consumed input if any of its children has. */
export const finish = (run: Run, frame: Frame, outcome: Outcome): Step =>
  settle(run, frame.parent, frame.offset, outcome)

/** Continuations that hand each outcome to the parent unchanged. */
export const passOn: Continuations = {
  cok: (run, frame, value) => cok(run, frame.parent, value),
  cerr: (run, frame) => cerr(run, frame.parent),
  eok: (run, frame, value) => eok(run, frame.parent, value),
  eerr: (run, frame) => eerr(run, frame.parent),
}

/** Continuations for a node that goes on in the same way after either success, and fails when its child does. */
export const onSuccess = <N extends Node>(next: Continuations<N>['cok']): Continuations<N> => ({
  cok: next,
  cerr: passOn.cerr,
  eok: next,
  eerr: (run, frame) => finish(run, frame, FAIL),
})

/** Continuations that all come to `next`, with the value or `FAIL`. */
export const onOutcome = <N extends Node>(next: Continuations<N>['cok']): Continuations<N> => ({
  cok: next,
  cerr: (run, frame) => next(run, frame, FAIL),
  eok: next,
  eerr: (run, frame) => next(run, frame, FAIL),
})
