// Trying edits at one error: each is a parse of the edited text, which the table of matches makes cheap.

import { GrammarError } from '../../core/errors/grammar-error.js'
import type { PendingError } from '../../core/errors/pending-error.js'
import { expectationsAt } from '../expectations.js'
import type { Grammar, Reading } from '../grammar.js'
import type { Table } from '../matches/table.js'
import { applied, type Edit, growthOf } from './edits.js'
import { type Insertion, insertionsFor } from './insertions.js'
import { opensString, type Token, tokensAfter } from './tokens.js'

/** A fix is taken to work if this many tokens after it parse. */
const TOKENS_AFTER = 3

export interface Budget {
  /** In trials. One that costs more than usual counts for several. */
  left: number
}

export interface Trial {
  readonly edit: Edit
  readonly reading: Reading
  /** Where the first error then is, in the text before the edit; `Infinity` if there is none. */
  readonly reach: number
}

/** The first error of `reading`, leaving aside those that were noted up to the offset `passed`, and have no fix. */
export const firstErrorOf = ({ errors, failure }: Reading, passed: number): PendingError | undefined =>
  errors.find((error) => error.offset > passed || error === failure)

/** The part of a text that a search is about. */
export interface Bounds {
  /** No edit begins before it. */
  readonly floor: number
  /** See `firstErrorOf`. */
  readonly passed: number
  /** An error at or after it counts as none. */
  readonly goal: number
}

export class Trials {
  protected best: Trial | null = null
  protected table: Table
  protected readonly text: string
  protected readonly offset: number
  protected readonly after: readonly Token[]
  private readonly insertions = new Map<number, Insertion[]>()
  private readonly tried = new Map<string, Trial | null>()

  constructor(
    private readonly grammar: Grammar,
    protected readonly reading: Reading,
    protected readonly bounds: Bounds,
    protected readonly budget: Budget,
  ) {
    this.text = reading.text
    this.table = reading.table
    this.offset = Math.max(bounds.floor, firstErrorOf(reading, bounds.passed)!.offset)
    this.after = tokensAfter(this.text, this.offset)
  }

  /** Whether the parse goes on for long enough after `trial` that its next error is a different one. */
  works({ edit, reach }: Trial): boolean {
    const rest = tokensAfter(this.text, Math.max(this.offset, edit.to))
    return reach >= (rest[TOKENS_AFTER - 1]?.to ?? Infinity)
  }

  /** What may follow the first `offset` characters of `text`. */
  protected insertionsAt(text: string, table: Table, offset: number): Insertion[] {
    if (text !== this.text) return this.probed(text, table, offset)
    if (!this.insertions.has(offset)) this.insertions.set(offset, this.probed(text, table, offset))
    return this.insertions.get(offset)!
  }

  private probed(text: string, table: Table, offset: number): Insertion[] {
    const head = text.slice(0, offset)
    const cut = table.edited(offset, Infinity, 0)
    // At the very end of a text layout asks for nothing, and a character after it may be taken for part of a string.
    for (const tail of ['\0', '']) {
      this.budget.left -= this.reading.cost
      const expectations = this.guarded(() => expectationsAt(this.grammar, head + tail, cut, offset))
      if (expectations?.length) return insertionsFor(expectations, head, offset)
    }
    return []
  }

  protected trial(edit: Edit): Trial | null {
    const key = `${edit.from} ${edit.to} ${edit.insert}`
    if (!this.tried.has(key)) this.tried.set(key, edit.from < this.bounds.floor ? null : this.newTrial(edit))
    return this.tried.get(key)!
  }

  protected newTrial(edit: Edit): Trial | null {
    const { from, to, insert } = edit
    this.budget.left -= this.reading.cost
    const table = this.table.edited(from, to, insert.length)
    const reading = this.guarded(() => this.grammar.read(applied(this.text, edit), table))
    if (reading === null) return null
    const offset = (firstErrorOf(reading, this.bounds.passed)?.offset ?? Infinity) - growthOf(edit)
    // A string that is left open would take any text, which says nothing for the edit.
    const isHollow = offset < Infinity && this.after.length > 0 && opensString(this.text, from, insert)
    const reach = isHollow ? Math.min(offset, to) : offset
    const trial = { edit, reading, reach: reach >= this.bounds.goal ? Infinity : reach }
    if (trial.reach > Math.max(this.offset, to) && trial.reach > (this.best?.reach ?? 0)) {
      this.best = trial
      // Later trials need not parse again what this one was the first to reach.
      this.table = this.reading.table.followedBy(reading.table.edited(from, from + insert.length, to - from), 0)
    }
    return trial
  }

  /** A callback may throw at a text that the user never wrote. That only rules the edit out. */
  private guarded<T>(work: () => T): T | null {
    try {
      return work()
    } catch (thrown) {
      if (thrown instanceof GrammarError) throw thrown
      return null
    }
  }
}
