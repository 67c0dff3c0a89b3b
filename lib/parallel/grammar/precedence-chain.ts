import type { FollowSet } from './follow-set.js'
import { ASCII, UNKNOWN } from './guard.js'
import type { Nonterminal, Slot } from './plan.js'

/** A left-recursive rule whose one way to begin is to pass on the result of another. */
export interface Level {
  readonly nonterminal: Nonterminal
  readonly start: Slot
  /** How much deeper it is nested than the level or the caller above it. */
  readonly addedDepth: number
}

export const NO_LEVEL = -1

/** Levels that call one another in turn, the outermost first: a grammar's levels of precedence. */
export class PrecedenceChain {
  /** What could follow a result of any level and make it longer. */
  readonly suffixes: readonly Slot[]
  /** The same as tokens, once that has been asked. */
  follow: FollowSet | null = null
  private readonly lowest: (number | undefined)[] = []
  private readonly uppers: (PrecedenceChain | undefined)[] = []
  private readonly lowers: (PrecedenceChain | undefined)[] = []

  constructor(readonly levels: readonly Level[]) {
    this.suffixes = levels.flatMap(({ nonterminal }) => nonterminal.recursions.map(({ next }) => next!))
  }

  /** The index of the lowest level that can go on with the character `code`, or `NO_LEVEL`. */
  lowestTaking(code: number): number {
    return code >= ASCII ? this.search(code) : (this.lowest[code - UNKNOWN] ??= this.search(code))
  }

  above(index: number): PrecedenceChain | null {
    if (index === this.levels.length) return this
    return index === 0 ? null : (this.uppers[index] ??= new PrecedenceChain(this.levels.slice(0, index)))
  }

  below(index: number): PrecedenceChain | null {
    return index === this.levels.length - 1
      ? null
      : (this.lowers[index] ??= new PrecedenceChain(this.levels.slice(index + 1)))
  }

  private search(code: number): number {
    const takes = ({ next }: Slot): boolean => next!.guard === null || next!.guard.admits(code)
    return this.levels.map(({ nonterminal }) => nonterminal.recursions.some(takes)).lastIndexOf(true)
  }
}
