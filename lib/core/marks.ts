// How the wrappers move the registers. The core and compiled code both call these, so they cannot disagree.

import type { Hook } from './node.js'
import { HERE, movedTo, type Problem, relabelled } from './problem.js'
import { FAIL, type Mark, type Outcome, PROCEED, type Run } from './run.js'

export const markOf = (run: Run): Mark => ({
  offset: run.offset,
  state: run.state,
  problem: run.problem,
  problemAt: run.problemAt,
  held: undefined,
})

/** Goes back to `mark` as if nothing had run. */
export function restore(run: Run, mark: Mark): void {
  run.offset = mark.offset
  run.state = mark.state
  run.problem = mark.problem
  run.problemAt = mark.problemAt
}

/** Makes a failure that consumed input pending at `start`, beside what was pending there. It keeps its offset. */
export function rewindFailure(run: Run, start: number, earlier: Problem, earlierAt: number): void {
  const offset = run.problemOffset()
  const problem = movedTo(offset === start ? HERE : offset, run.problem)
  run.problem = earlier
  run.problemAt = earlierAt
  run.note(start, problem)
}

/** After a node that ran with nothing pending and consumed nothing: brings back what was put aside. */
export function rejoin(run: Run, start: number, earlier: Problem, earlierAt: number): void {
  const { problem, problemAt } = run
  run.problem = earlier
  run.problemAt = earlierAt
  if (problemAt === start) run.note(start, problem)
}

/** As `rejoin`, but what the node expected becomes `label`. */
export function rejoinLabelled(
  run: Run,
  label: string | null,
  start: number,
  earlier: Problem,
  earlierAt: number,
): void {
  if (run.problemAt === start) run.problem = relabelled(run.problem, label)
  rejoin(run, start, earlier, earlierAt)
}

/** Gives `PROCEED` if the hook's child is to run. */
export function enterHook(run: Run, hook: Hook, mark: Mark): Outcome {
  run.problemAt = -1
  return hook.enter === undefined ? PROCEED : hook.enter(run, mark)
}

/** Ends a hook, once `leave` and any node that it handed over to have given `outcome`. */
export function closeHook(run: Run, mark: Mark, outcome: Outcome): void {
  const end = outcome === FAIL ? run.problemAt : run.offset
  if (end === mark.offset) rejoin(run, end, mark.problem, mark.problemAt)
}
