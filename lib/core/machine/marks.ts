// How the wrappers move the registers. The core and compiled code both call these, so they cannot disagree.

import { HERE, movedTo, type PendingError, relabelled } from '../errors/pending-error.js'
import type { Hook } from '../graph/node.js'
import { FAIL, type Mark, type Outcome, PROCEED, type Run } from './run.js'

export const markOf = (run: Run): Mark => ({
  offset: run.offset,
  state: run.state,
  error: run.error,
  errorAt: run.errorAt,
  held: undefined,
})

/** Goes back to `mark` as if nothing had run. */
export function restore(run: Run, mark: Mark): void {
  run.observer?.reached(Math.max(run.offset, run.errorAt))
  run.offset = mark.offset
  run.state = mark.state
  run.error = mark.error
  run.errorAt = mark.errorAt
}

/** Makes a failure that consumed input pending at `start`, beside what was pending there. It keeps its offset. */
export function rewindFailure(run: Run, start: number, earlier: PendingError, earlierAt: number): void {
  run.observer?.reached(run.errorAt)
  const offset = run.errorOffset()
  const error = movedTo(offset === start ? HERE : offset, run.error)
  run.error = earlier
  run.errorAt = earlierAt
  run.note(start, error)
}

/** After a node that ran with nothing pending and consumed nothing: brings back what was put aside. */
export function rejoin(run: Run, start: number, earlier: PendingError, earlierAt: number): void {
  const { error, errorAt } = run
  run.error = earlier
  run.errorAt = earlierAt
  if (errorAt === start) run.note(start, error)
}

/** As `rejoin`, but what the node expected becomes `label`. */
export function rejoinLabelled(
  run: Run,
  label: string | null,
  start: number,
  earlier: PendingError,
  earlierAt: number,
): void {
  if (run.errorAt === start) run.error = relabelled(run.error, label)
  rejoin(run, start, earlier, earlierAt)
}

/** Gives `PROCEED` if the hook's child is to run. */
export function enterHook(run: Run, hook: Hook, mark: Mark): Outcome {
  run.errorAt = -1
  return hook.enter === undefined ? PROCEED : hook.enter(run, mark)
}

/** Ends a hook, once `leave` and any node that it handed over to have given `outcome`. */
export function closeHook(run: Run, mark: Mark, outcome: Outcome): void {
  const end = outcome === FAIL ? run.errorAt : run.offset
  if (end === mark.offset) rejoin(run, end, mark.error, mark.errorAt)
}
