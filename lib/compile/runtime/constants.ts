// The errors of generated code. The same few meet at one offset again and again, as each loop and option around a
// token adds what it could have taken, so their merges are constants too, and a parse that succeeds allocates none.

import { type Details, HERE, type PendingError } from '../../core/errors/pending-error.js'
import type { Run } from '../../core/machine/run.js'

/** How many merges deep the constants go. Recursion can pile up any number, and they must not be kept for good. */
const MAX_KEPT_MERGES = 12
/** How many begin with one constant. Input can meet them in ever new orders, and ever new grammars can share a rule. */
const MAX_FAMILY_SIZE = 256

class Constant implements PendingError {
  readonly offset = HERE
  readonly label = undefined
  readonly context = null
  /** The newest constant whose `first` this is. It leads to the others. */
  merges: Constant | null = null

  constructor(
    readonly details: Details | null,
    readonly first: Constant | null,
    readonly second: PendingError | null,
    readonly sibling: Constant | null,
    readonly room: number,
    readonly family: { size: number },
  ) {}
}

export const expecting = (expected: readonly string[]): PendingError =>
  new Constant({ expected }, null, null, null, MAX_KEPT_MERGES, { size: 1 })

function noteBeside(run: Run, offset: number, error: PendingError): void {
  const earlier = run.error
  if (!(earlier instanceof Constant) || earlier.room === 0) return run.note(offset, error)
  let merged = earlier.merges
  while (merged !== null && merged.second !== error) merged = merged.sibling
  if (merged === null) {
    const { merges, room, family } = earlier
    // Any other error may hold the user's data, which must not outlive its grammar.
    if (family.size === MAX_FAMILY_SIZE || !(error instanceof Constant)) return run.note(offset, error)
    family.size++
    merged = earlier.merges = new Constant(null, earlier, error, merges, room - 1, family)
  }
  run.error = merged
}

/** As `run.note`, for an error that outlives the parse and has no offset of its own. */
export function note(run: Run, offset: number, error: PendingError): void {
  if (run.errorAt === offset) return noteBeside(run, offset, error)
  run.error = error
  run.errorAt = offset
}
