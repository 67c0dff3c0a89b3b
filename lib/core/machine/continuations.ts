// Parsec's four continuations. A parser ends by calling exactly one of them:
//
//                      it succeeded   it failed
//   it consumed input      cok           cerr
//   it consumed nothing    eok           eerr
//
// Parsec passes each the new state and the pending error. Here those are registers of `run`, so only the value is left.

import type { Node } from '../graph/node.js'
import type { Frame } from './frame.js'
import { FAIL, type Outcome, type Run } from './run.js'

/** What a call in the machine returns: a thunk for the trampoline, or the end of the run. */
export type Step = (() => Step) | { readonly outcome: Outcome }

/** What a node does when its child ends. The four close over one `Frame`, which is one allocation where closures are four. */
export interface Continuations<N extends Node = Node> {
  cok(run: Run, frame: Frame<N>, value: unknown): Step
  cerr(run: Run, frame: Frame<N>): Step
  eok(run: Run, frame: Frame<N>, value: unknown): Step
  eerr(run: Run, frame: Frame<N>): Step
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
