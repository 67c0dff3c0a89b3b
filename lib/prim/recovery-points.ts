// Inside an `attempt` a failure may be no error, and recovering from it could make valid input fail. So a first run
// lets it pass. If that run then fails, its last error is a real one, and a further run recovers there.

import type { Result } from '../core/errors/result.js'
import { type Recovery, type Run } from '../core/machine/run.js'

/** After so many further runs, the last one takes every later failure for an error, which keeps the time linear. */
const MAX_EXACT_RUNS = 8

/** The errors that count as real even inside an `attempt`: those `at` the given offsets, and all `from` one on. */
class RecoveryPoints implements Recovery {
  hasLetPass = false

  constructor(
    private readonly at: readonly number[],
    private readonly from: number,
  ) {}

  includes(offset: number): boolean {
    return offset >= this.from || this.at.includes(offset)
  }

  retryAfter({ stream }: Run, result: Result<unknown>): Recovery | null {
    if (!this.hasLetPass || result.ok || 'partial' in result || (stream?.effects ?? 0) > 0) return null
    const { offset } = result.errors.at(-1)!
    const { at, from } = this
    if (from !== Infinity || at.includes(offset)) return null
    return new RecoveryPoints([...at, offset], at.length < MAX_EXACT_RUNS ? Infinity : offset)
  }

  /** The further result counts only if it still has the error that its run was made to get past. */
  fullerOf(result: Result<unknown>, further: Result<unknown>): Result<unknown> {
    return !further.ok && further.errors.some(({ offset }) => offset === this.at.at(-1)) ? further : result
  }
}

/** Whether the failure of a run that is speculating may be no error. If so, the run remembers having let one pass. */
export function letsPass(run: Run): boolean {
  const points = (run.recovery ??= new RecoveryPoints([], Infinity)) as RecoveryPoints
  if (points.includes(run.errorOffset() + run.source.shift)) return false
  return (points.hasLetPass = true)
}
