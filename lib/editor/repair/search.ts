// The search for the fix of one error. It tries edits from the likeliest to the rarest, and keeps the first of those
// after which the parse gets furthest.

import type { Edit } from './edits.js'
import { editOf, type Insertion } from './insertions.js'
import { EMPTY_PATH, everyWay, extended, likeliestWay, placeOf, type Ways } from './paths.js'
import { isMisspelling } from './spelling.js'
import { isWordCharacter, startOfBlanks, type Token, tokensBefore } from './tokens.js'
import { firstErrorOf, type Trial, Trials } from './trials.js'

/** A parse that gets this many characters further has met another error, so rarer edits need no trial. */
const CONVINCING = 1500
/** How many tokens before the error may be replaced, and how many may be deleted. */
const REPLACED_BEFORE = 3
const DELETED_BEFORE = 16
const MAX_DELETED = 12
/** How many tokens a misspelt literal may have, and how many words of the text are tried. */
const MAX_RESPELT = 5
const MAX_BORROWED = 12
/** In characters: how far back the start of a line, or of the one above, is looked for. */
const MAX_LINES = 300
/** How many tokens one fix may insert in the middle of the text, and at its end. */
const MAX_INSERTED = 8
const MAX_INSERTED_AT_END = 400

export class Search extends Trials {
  /** Gives `null` if the budget ran out, or if no edit gets anywhere. */
  run(): Trial | null {
    const surplus = this.withoutUnpaired()
    if (surplus !== null) return surplus
    const before = tokensBefore(this.text, this.offset, this.bounds.floor)
    const here = this.offset < this.text.length && /\s/.test(this.text[this.offset]!)
    const stages = [
      () => this.respelling(before[0]),
      // Before a cursor, too little text follows to show that a deletion was wrong.
      ...(this.bounds.goal < Infinity
        ? [() => this.insertingOne(this.offset), () => this.inserting(this.offset, this.offset)]
        : []),
      () => this.at(here ? { from: this.offset, to: this.offset + 1 } : this.after[0]),
      () => this.inserting(this.offset, this.offset),
      () => this.indentingLineAbove(),
      ...before.slice(0, REPLACED_BEFORE).map((token) => () => this.at(token)),
      () => this.beginningLine(before),
      () => this.deletingOneOf(before.slice(REPLACED_BEFORE, DELETED_BEFORE)),
      () => this.borrowingWords(before),
      () => this.deletingRuns(before[0]),
    ]
    for (const [index, stage] of stages.entries()) {
      for (const edit of stage()) {
        if (this.budget.left <= 0) return null
        if (this.trial(edit)?.reach === Infinity) return this.tidied(this.best!)
      }
      if (index > 0 && this.best !== null && this.best.reach > this.offset + CONVINCING) break
    }
    // Where nothing helps, a token goes, and the search begins again after it.
    const best =
      this.best ?? (this.after.length === 0 ? null : this.trial(editOf(this.text, this.offset, this.after[0]!.to)))
    return best && this.tidied(best)
  }

  /** A text that is valid without one closing bracket or quote has one too many, though a partner might also fix it. */
  private withoutUnpaired(): Trial | null {
    const { text, offset } = this
    if (!/[)\]}"']/.test(text[offset] ?? '') || this.budget.left <= 0) return null
    const trial = this.newTrial(editOf(text, offset, offset + 1))
    this.best = null
    return trial !== null && firstErrorOf(trial.reading, this.bounds.passed) === undefined ? trial : null
  }

  /** A literal in place of what looks like it. A misspelt keyword may have passed for a name, before the error. */
  private *respelling(previous: Token | undefined): Iterable<Edit> {
    const { text, offset } = this
    const ends = this.after.slice(0, MAX_RESPELT).map(({ to }) => to)
    const isWord = previous !== undefined && /^\p{L}{2,}$/u.test(text.slice(previous.from, previous.to))
    for (const [from, tos] of [[offset, ends] as const, ...(isWord ? [[previous.from, [previous.to]] as const] : [])])
      for (const insertion of this.insertionsAt(text, this.table, from))
        for (const to of tos)
          if (insertion.isLiteral && isMisspelling(text.slice(from, to), insertion.text))
            yield editOf(text, from, to, insertion)
  }

  private insertingOne(offset: number): Edit[] {
    return this.insertionsAt(this.text, this.table, offset).map((next) => editOf(this.text, offset, offset, next))
  }

  /** A statement that has lost its keyword may pass for another until late in its line. */
  private *beginningLine(before: readonly Token[]): Iterable<Edit> {
    const first = before.find(({ from }) => this.startsLine(from))
    if (first === undefined) return
    for (const insertion of this.insertionsAt(this.text, this.table, first.from))
      if (insertion.isLiteral)
        for (const to of [first.from, first.to]) yield editOf(this.text, first.from, to, insertion)
  }

  private startsLine(offset: number): boolean {
    return /(?:^|\n)[ \t]*$/.test(this.text.slice(Math.max(0, offset - MAX_LINES), offset))
  }

  /** The first line of a block sets its indentation, so a slip there shows only on the next. */
  private *indentingLineAbove(): Iterable<Edit> {
    const from = Math.max(0, this.offset - MAX_LINES)
    const found = /(?<=\n)([ \t]*)\S.*\s*\n([ \t]*)$/.exec(this.text.slice(from, this.offset))
    if (found === null || found[1] === found[2]) return
    yield { from: from + found.index, to: from + found.index + found[1]!.length, insert: found[2]! }
  }

  /** A grammar that reads a word and then decides what it means expects no literal, but the text has its words. */
  private *borrowingWords(before: readonly Token[]): Iterable<Edit> {
    if (this.best !== null && this.works(this.best)) return
    const { text } = this
    const words = [...before, ...this.after].filter(({ from }) => isWordCharacter(text[from]))
    for (const word of [...new Set(words.map(({ from, to }) => text.slice(from, to)))].slice(0, MAX_BORROWED))
      for (const { from, to } of [...this.after.slice(0, 1), ...before.slice(0, 1)])
        for (const end of [from, to]) yield editOf(text, from, end, { text: word, isNamed: false })
  }

  /** Every edit of one token: inserting before it, deleting it and replacing it. */
  private *at(token: Token = { from: this.text.length, to: this.text.length }): Iterable<Edit> {
    const { text } = this
    const { from, to } = token
    const insertions = this.insertionsAt(text, this.table, from)
    for (const insertion of insertions) if (insertion.isNamed) yield editOf(text, from, from, insertion)
    // The first token of a line takes its blanks with it, or the next would be indented further.
    const startsLine = this.startsLine(from)
    const blanks = startsLine ? /^[ \t]*/.exec(text.slice(to, to + MAX_LINES))![0].length : 0
    if (to > from) yield editOf(text, from, to + blanks)
    for (const insertion of insertions) if (!insertion.isNamed) yield editOf(text, from, from, insertion)
    if (to > from) for (const insertion of insertions) yield editOf(text, from, to, insertion)
    // A blank may have come or stayed with the slip.
    if (startsLine && text[from - 1] === ' ') {
      yield editOf(text, from - 1, to + blanks)
      for (const insertion of insertions) if (insertion.isNamed) yield editOf(text, from - 1, from, insertion)
    }
    // What looks like one token may be two, or a stray quote.
    if (to > from + 1) yield { from, to: from + (text.codePointAt(from)! > 0xffff ? 2 : 1), insert: '' }
  }

  /** In place of a stretch, more and more of what the grammar cannot do without, such as a row of closing brackets. */
  private *inserting(from: number, to: number): Iterable<Edit> {
    const isAtEnd = this.after.length === 0
    // The chart does not tell what is needed from what is optional.
    if (!isAtEnd || !this.reading.isBreadthFirst) yield* this.following(from, to, likeliestWay)
    if (isAtEnd) yield* this.following(from, to, everyWay)
  }

  private *following(from: number, to: number, waysOn: Ways): Iterable<Edit> {
    const { text } = this
    const limit = this.after.length === 0 ? MAX_INSERTED_AT_END : MAX_INSERTED
    const queue = [{ path: EMPTY_PATH, table: this.table }]
    const visits = new Set<string>()
    for (const { path, table } of queue) {
      const head = text.slice(0, from) + path.text
      const insertions = this.insertionsAt(head, table, head.length).filter(({ replacesBlanks }) => !replacesBlanks)
      const place = placeOf(path, insertions)
      if (visits.has(place)) continue
      visits.add(place)
      const longer = (next: Insertion): string => path.text + editOf(head, head.length, head.length, next).insert
      const editFor = (next: Insertion): Edit =>
        editOf(text, from, to, { ...next, text: longer(next).trimStart() || next.text })
      // The last token of a fix may be any, but the way there is the shortest.
      if (path.length === 1) yield* insertions.map(editFor)
      for (const way of waysOn(insertions)) {
        yield editFor(way)
        const trial = this.trial(editFor(way))
        if (trial === null || trial.reach < to) continue
        if (this.works(trial)) return
        if (path.length + 1 >= limit) continue
        const known = trial.reading.table.edited(from, trial.reading.text.length, longer(way).length)
        queue.push({ path: extended(path, way, longer(way)), table: known.followedBy(table, 0) })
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

  /** What is missing at the end of a line is found missing at the start of the next. It belongs on the earlier. */
  private tidied(trial: Trial): Trial {
    const { from, to, insert } = trial.edit
    const start = startOfBlanks(this.text, from, this.bounds.floor)
    if (from !== to || start === 0 || isWordCharacter(insert[0]) || !this.text.slice(start, from).includes('\n'))
      return trial
    const moved = this.trial({ from: start, to: start, insert })
    return moved !== null && moved.reach >= trial.reach ? moved : trial
  }
}
