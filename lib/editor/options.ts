import { GrammarError } from '../core/errors/grammar-error.js'
import type { ParseOptions } from '../core/options.js'

/** The options of the editor services: those of `parse`, and one more. */
export interface EditorOptions<S = unknown> extends ParseOptions<S, string> {
  /** How many edits a repair may try in all. The default is 6,000. */
  readonly budget?: number | undefined
}

export function budgetOf({ budget = 6000 }: EditorOptions): number {
  if (Number.isFinite(budget) && budget >= 0) return budget
  throw new GrammarError(`budget must be a finite number, 0 or more, but is ${String(budget)}.`)
}
