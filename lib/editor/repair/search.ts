// The search for the fix of one error. It tries edits from the likeliest to the rarest, parses the text after each, and
// keeps the first of those after which the parse gets furthest. The table of matches makes each such trial cheap.

import { GrammarError } from '../../core/errors/grammar-error.js'
import { expectationsAt } from '../expectations.js'
import type { Grammar, Reading } from '../grammar.js'
import type { Table } from '../matches/table.js'
import { applied, type Edit, growthOf } from './edits.js'
import { editOf, type Insertion, insertionsFor } from './insertions.js'
import { isWordCharacter, opensString, startOfBlanks, type Token, tokensAfter, tokensBefore } from './tokens.js'

/** A parse that gets this many characters further has met another error, so rarer edits need no trial. */
const CONVINCING = 1500
/** A fix is taken to work if this many tokens after it parse. */
const TOKENS_AFTER = 3
/** How many tokens before the error may be replaced, and how many may be deleted. */
const REPLACED_BEFORE = 3
const DELETED_BEFORE = 16
const MAX_DELETED = 12
/** How many tokens one fix may insert in the middle of the text, and at its end. */
const MAX_INSERTED = 8
const MAX_INSERTED_AT_END = 400

const CLOSER = /^(?:[)\]}]|end|<\/)/i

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

export class Search {
  private best: Trial | null = null
  private table: Table
  private readonly text: string
  private readonly offset: number
  private readonly after: readonly Token[]
  private readonly tried = new Map<string, Trial | null>()

  /** No edit begins before `floor`. An error at or after `goal` counts as none. */
  constructor(
    private readonly grammar: Grammar,
    private readonly reading: Reading,
    private readonly floor: number,
    private readonly goal: number,
    private readonly budget: Budget,
  ) {
    this.text = reading.text
    this.table = reading.table
    this.offset = Math.max(floor, reading.errors[0]!.offset)
    this.after = tokensAfter(this.text, this.offset)
  }

  /** Gives `null` if the budget ran out, or if no edit gets anywhere. */
  run(): Trial | null {
    const surplus = this.withoutSurplusBracket()
    if (surplus !== null) return surplus
    const before = tokensBefore(this.text, this.offset, this.floor)
    const here = this.offset < this.text.length && /\s/.test(this.text[this.offset]!)
    const stages = [
      () => this.at(here ? { from: this.offset, to: this.offset + 1 } : this.after[0]),
      () => this.inserting(this.offset, this.offset),
      ...before.slice(0, REPLACED_BEFORE).map((token) => () => this.at(token)),
      () => this.deletingOneOf(before.slice(REPLACED_BEFORE, DELETED_BEFORE)),
      () => this.deletingRuns(before[0]),
    ]
    for (const stage of stages) {
      for (const edit of stage()) {
        if (this.budget.left <= 0) return null
        if (this.trial(edit)?.reach === Infinity) return this.tidied(this.best!)
      }
      if (this.best !== null && this.best.reach > this.offset + CONVINCING) break
    }
    // Where nothing helps, a token goes, and the search begins again after it.
    const best =
      this.best ?? (this.after.length === 0 ? null : this.trial(editOf(this.text, this.offset, this.after[0]!.to)))
    return best && this.tidied(best)
  }

  /** Whether the parse goes on for long enough after `trial` that its next error is a different one. */
  works({ edit, reach }: Trial): boolean {
    const rest = tokensAfter(this.text, Math.max(this.offset, edit.to))
    return reach >= (rest[TOKENS_AFTER - 1]?.to ?? Infinity)
  }

  /** A text that is valid without a closing bracket has one too many, though an opening one might also make it valid. */
  private withoutSurplusBracket(): Trial | null {
    const { text, offset } = this
    if (!/[)\]}]/.test(text[offset] ?? '') || this.budget.left <= 0) return null
    const trial = this.newTrial(editOf(text, offset, offset + 1))
    this.best = null
    return trial?.reading.errors.length === 0 ? trial : null
  }

  /** Every edit of one token: inserting before it, deleting it and replacing it. */
  private *at(token: Token = { from: this.text.length, to: this.text.length }): Iterable<Edit> {
    const { text } = this
    const { from, to } = token
    const insertions = this.insertionsAt(text, this.table, from)
    for (const insertion of insertions) if (insertion.isNamed) yield editOf(text, from, from, insertion)
    if (to > from) yield editOf(text, from, to)
    for (const insertion of insertions) if (!insertion.isNamed) yield editOf(text, from, from, insertion)
    if (to > from) for (const insertion of insertions) yield editOf(text, from, to, insertion)
    // What looks like one token may be two, or a stray quote.
    if (to > from + 1) yield { from, to: from + (text.codePointAt(from)! > 0xffff ? 2 : 1), insert: '' }
  }

  /** In place of a stretch, more and more of what the grammar cannot do without, such as a row of closing brackets. */
  private *inserting(from: number, to: number): Iterable<Edit> {
    const { text } = this
    const isAtEnd = this.after.length === 0
    const queue = [{ insert: '', count: 0, table: this.table, hasClosed: false }]
    const seen = new Set<string>()
    for (const { insert, count, table, hasClosed } of queue) {
      const head = text.slice(0, from) + insert
      const insertions = this.insertionsAt(head, table, head.length).filter(({ replacesBlanks }) => !replacesBlanks)
      let ways = insertions.slice(0, 1)
      // The chart does not tell what is needed from what is optional, so each way that leads somewhere new is followed.
      if (this.reading.isBreadthFirst) {
        const state = JSON.stringify(insertions.filter(({ isNamed }) => isNamed))
        if (hasClosed) seen.clear()
        if (seen.size === seen.add(state).size) continue
        const closers = insertions.filter((insertion) => CLOSER.test(insertion.text))
        if (closers.length > 0 || isAtEnd) ways = closers.length > 0 ? closers : insertions
      }
      const longer = (next: Insertion): string => insert + editOf(head, head.length, head.length, next).insert
      const editFor = (next: Insertion): Edit =>
        editOf(text, from, to, { ...next, text: longer(next).trimStart() || next.text })
      // The last token of a fix may be any, but the way there is the shortest.
      if (count === 1) yield* insertions.map(editFor)
      for (const way of ways) {
        yield editFor(way)
        const trial = this.trial(editFor(way))
        if (trial === null || trial.reach < to) continue
        if (this.works(trial)) return
        if (count + 1 >= (isAtEnd ? MAX_INSERTED_AT_END : MAX_INSERTED)) continue
        const known = trial.reading.table.edited(from, trial.reading.text.length, longer(way).length)
        queue.push({
          insert: longer(way),
          count: count + 1,
          table: known.followedBy(table, 0),
          hasClosed: CLOSER.test(way.text),
        })
      }
    }
  }

  private *deletingOneOf(tokens: readonly Token[]): Iterable<Edit> {
    for (const { from, to } of tokens) yield editOf(this.text, from, to)
  }

  /** Several tokens in a row, as few as will do. */
  private *deletingRuns(previous: Token | undefined): Iterable<Edit> {
    for (const [index, { to }] of this.after.slice(0, MAX_DELETED).entries()) {
      if (this.best !== null && this.works(this.best)) return
      yield editOf(this.text, this.offset, to)
      if (previous !== undefined && index < 2) yield editOf(this.text, previous.from, to)
      if (index < 2) yield* this.inserting(this.offset, to)
    }
  }

  /** What may follow the first `offset` characters of `text`. */
  private insertionsAt(text: string, table: Table, offset: number): Insertion[] {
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

  private trial(edit: Edit): Trial | null {
    const key = `${edit.from} ${edit.to} ${edit.insert}`
    if (!this.tried.has(key)) this.tried.set(key, edit.from < this.floor ? null : this.newTrial(edit))
    return this.tried.get(key)!
  }

  private newTrial(edit: Edit): Trial | null {
    const { from, to, insert } = edit
    this.budget.left -= this.reading.cost
    const table = this.table.edited(from, to, insert.length)
    const reading = this.guarded(() => this.grammar.read(applied(this.text, edit), table))
    if (reading === null) return null
    const offset = (reading.errors[0]?.offset ?? Infinity) - growthOf(edit)
    // A string that is left open would take any text, which says nothing for the edit.
    const isHollow = offset < Infinity && this.after.length > 0 && opensString(this.text, from, insert)
    const reach = isHollow ? Math.min(offset, to) : offset
    const trial = { edit, reading, reach: reach >= this.goal ? Infinity : reach }
    if (trial.reach > Math.max(this.offset, to) && trial.reach > (this.best?.reach ?? 0)) {
      this.best = trial
      // Later trials need not parse again what this one was the first to reach.
      this.table = this.reading.table.followedBy(reading.table.edited(from, from + insert.length, to - from), 0)
    }
    return trial
  }

  /** What is missing at the end of a line is found missing at the start of the next. It belongs on the earlier. */
  private tidied(trial: Trial): Trial {
    const { from, to, insert } = trial.edit
    const start = startOfBlanks(this.text, from, this.floor)
    if (from !== to || start === 0 || isWordCharacter(insert[0]) || !this.text.slice(start, from).includes('\n'))
      return trial
    const moved = this.trial({ from: start, to: start, insert })
    return moved !== null && moved.reach >= trial.reach ? moved : trial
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
