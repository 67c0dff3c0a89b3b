import { ASCII, UNKNOWN } from './guard.js'
import type { Slot, Unit } from './plan.js'

/** A left-recursive rule whose one way to begin is to pass on the result of another. */
export interface Rung {
  readonly unit: Unit
  readonly start: Slot
  /** How much deeper it is nested than the rung or the caller above it. */
  readonly levels: number
}

export const NO_RUNG = -1

/** Rungs that call one another in turn, the outermost first: a grammar's levels of precedence. */
export class Ladder {
  /** What could follow a result of any rung and make it longer. */
  readonly suffixes: readonly Slot[]
  private readonly lowest: (number | undefined)[] = []
  private readonly uppers: (Ladder | undefined)[] = []
  private readonly lowers: (Ladder | undefined)[] = []

  constructor(readonly rungs: readonly Rung[]) {
    this.suffixes = rungs.flatMap(({ unit }) => unit.recursions.map(({ next }) => next!))
  }

  /** The index of the lowest rung that can go on with the character `code`, or `NO_RUNG`. */
  lowestTaking(code: number): number {
    return code >= ASCII ? this.search(code) : (this.lowest[code - UNKNOWN] ??= this.search(code))
  }

  above(index: number): Ladder | null {
    if (index === this.rungs.length) return this
    return index === 0 ? null : (this.uppers[index] ??= new Ladder(this.rungs.slice(0, index)))
  }

  below(index: number): Ladder | null {
    return index === this.rungs.length - 1 ? null : (this.lowers[index] ??= new Ladder(this.rungs.slice(index + 1)))
  }

  private search(code: number): number {
    const takes = ({ next }: Slot): boolean => next!.guard === null || next!.guard.admits(code)
    return this.rungs.map(({ unit }) => unit.recursions.some(takes)).lastIndexOf(true)
  }
}
