import type { Problem } from '../../core/problem.js'
import type { State } from '../../core/state.js'
import type { Slot } from '../plan/plan.js'
import type { Call } from './entries.js'

/** A value that a filter or `reject` turned down. Its problem has an offset of its own. */
export class Objection {
  constructor(readonly problem: Problem) {}
}

/** Why an alternative died. Slots were never started, and what they expect is worked out only if it is needed. */
export type Cause = Problem | Objection | Slot | readonly Slot[] | Failures

export interface Failure {
  readonly call: Call
  readonly cause: Cause
  readonly state: State
  readonly earlier: Failure | null
}

/** The deaths of one chart at the furthest offset that has any. */
export class Failures {
  offset = -1
  latest: Failure | null = null

  constructor(readonly root: Call) {}

  note(offset: number, call: Call, cause: Cause, state: State): void {
    if (offset < this.offset) return
    this.latest = { call, cause, state, earlier: offset === this.offset ? this.latest : null }
    this.offset = offset
  }
}
