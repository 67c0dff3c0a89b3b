import type { PendingError } from '../../core/errors/pending-error.js'
import type { State } from '../../core/machine/state.js'
import type { Slot } from '../grammar/plan.js'
import type { GssNode } from './entries.js'

/** A value that a filter or `reject` turned down. Its error has an offset of its own. */
export class Objection {
  constructor(readonly error: PendingError) {}
}

/** Why an alternative died. Slots were never started, and what they expect is worked out only if it is needed. */
export type Cause = PendingError | Objection | Slot | readonly Slot[] | Failures

export interface Failure {
  readonly call: GssNode
  readonly cause: Cause
  readonly state: State
}

/** The failures of one chart at the furthest offset that has any. */
export class Failures {
  offset = -1
  /** A call, a cause and a state for each. Every offset writes over the last, so noting one allocates nothing. */
  private readonly parts: (GssNode | Cause | State)[] = []
  private size = 0
  /** The calls whose results have taken Leo's shortcut, at the latest offset where any has. */
  private bottoms: GssNode[] = []
  private bottomsAt = -1

  constructor(readonly root: GssNode) {}

  note(offset: number, call: GssNode, cause: Cause, state: State): void {
    if (offset < this.offset) return
    const { parts } = this
    const at = offset === this.offset ? this.size : 0
    parts[at] = call
    parts[at + 1] = cause
    parts[at + 2] = state
    this.size = at + 3
    this.offset = offset
  }

  noteShortcut(offset: number, bottom: GssNode): void {
    if (offset < this.bottomsAt) return
    if (offset === this.bottomsAt) this.bottoms.push(bottom)
    else this.bottoms = [bottom]
    this.bottomsAt = offset
  }

  /** The calls that a shortcut has skipped have matched too, which their labels and contexts have to know. */
  closeSkippedCalls(): void {
    const skipped = new Set(this.bottoms)
    for (const link of skipped) {
      link.close(this.bottomsAt)
      if (link.waiters !== link.leoTop) skipped.add(link.waiters!.call)
    }
  }

  /** Oldest first. */
  all(): Failure[] {
    const { parts } = this
    return Array.from({ length: this.size / 3 }, (_, index) => ({
      call: parts[3 * index] as GssNode,
      cause: parts[3 * index + 1] as Cause,
      state: parts[3 * index + 2] as State,
    }))
  }
}
