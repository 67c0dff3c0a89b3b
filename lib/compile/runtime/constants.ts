// The problems of generated code. The same few meet at one offset again and again, as each loop and option around a
// token adds what it could have taken, so their merges are constants too, and a parse that succeeds allocates none.

import { type Details, HERE, type Problem } from '../../core/problem.js'
import type { Run } from '../../core/run.js'

/** How many merges deep the constants go. Recursion can pile up any number, and they must not be kept for good. */
const MAX_KEPT_MERGES = 12
/** How many begin with one constant. Input can meet them in ever new orders, and ever new grammars can share a rule. */
const MAX_FAMILY_SIZE = 256

class Constant implements Problem {
  readonly offset = HERE
  readonly label = undefined
  readonly context = null
  /** The newest constant whose `first` this is. It leads to the others. */
  merges: Constant | null = null

  constructor(
    readonly details: Details | null,
    readonly first: Constant | null,
    readonly second: Problem | null,
    readonly sibling: Constant | null,
    readonly room: number,
    readonly family: { size: number },
  ) {}
}

export const expecting = (expected: readonly string[]): Problem =>
  new Constant({ expected }, null, null, null, MAX_KEPT_MERGES, { size: 1 })

function noteBeside(run: Run, offset: number, problem: Problem): void {
  const earlier = run.problem
  if (!(earlier instanceof Constant) || earlier.room === 0) return run.note(offset, problem)
  let merged = earlier.merges
  while (merged !== null && merged.second !== problem) merged = merged.sibling
  if (merged === null) {
    const { merges, room, family } = earlier
    // Any other problem may hold the user's data, which must not outlive its grammar.
    if (family.size === MAX_FAMILY_SIZE || !(problem instanceof Constant)) return run.note(offset, problem)
    family.size++
    merged = earlier.merges = new Constant(null, earlier, problem, merges, room - 1, family)
  }
  run.problem = merged
}

/** As `run.note`, for a problem that outlives the parse and has no offset of its own. */
export function note(run: Run, offset: number, problem: Problem): void {
  if (run.problemAt === offset) return noteBeside(run, offset, problem)
  run.problem = problem
  run.problemAt = offset
}
