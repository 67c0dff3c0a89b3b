import { analyse } from '../analysis/analyse.js'
import { type PendingError, summarise } from '../core/errors/pending-error.js'
import { contains } from '../core/graph/char-set.js'
import type { Node } from '../core/graph/node.js'
import { type Expectation, expectationsAt } from './expectations.js'
import type { Grammar, Reading } from './grammar.js'
import type { Table } from './matches/table.js'
import { originalOffset } from './repair/edits.js'
import { mend } from './repair/mend.js'
import { isWordCharacter, openQuoteOf, startOfWord } from './repair/tokens.js'

/** Something that may stand at the cursor. */
export interface Completion {
  /** For a literal, what to put in place of the text from `from` to the cursor. For a label, its name. */
  readonly text: string
  readonly from: number
  readonly kind: 'literal' | 'label'
}

/** How far before the word at the cursor a half-typed literal may begin, as `<!DOC` and `else i` do. */
const MAX_TYPED = 12

/** Stands for the text that is yet to be typed. At the end of a text, layout and `eof` would answer otherwise. */
const MORE = '\0'

/** Whether the parser behind a label could read a word that begins as `typed` does. */
const mayBegin = (node: Node | null, typed: string): boolean =>
  node === null || typed === '' || contains(analyse(node).factsOf(node).first, typed.charCodeAt(0))

/** A token that a regular expression reads fails at its start, so a string that is still open is an error at its quote. */
function endsInOpenString(grammar: Grammar, given: Reading): boolean {
  const quote = openQuoteOf(given.text)
  if (quote === undefined) return false
  const { text, table, errors } = mend(grammar, given, quote.from).reading
  if (errors[0]?.offset !== quote.from + text.length - given.text.length) return false
  const closed = grammar.read(text + given.text[quote.from]!, table.edited(text.length, Infinity, 0))
  return (closed.errors[0]?.offset ?? Infinity) > text.length
}

/** `head` is the text up to the cursor, and `known` has matches for it. */
export function completionsAt(grammar: Grammar, head: string, known?: Table): Completion[] {
  const word = startOfWord(head, head.length)
  const first = grammar.read(head, known)
  if (endsInOpenString(grammar, first)) return []
  let { text, table } = first
  const errorAt = first.errors[0]?.offset ?? Infinity
  let floor = 0
  let back = (offset: number): number => offset

  const errorAfter = (offset: number, rest: string): PendingError | undefined =>
    grammar.read(text.slice(0, offset) + rest, table.edited(offset, Infinity, 0)).errors[0]

  /** Whether the grammar reads `literal` as itself, and not as more of a string or a comment. */
  function isTaken(offset: number, literal: string): boolean {
    const stop = (errorAfter(offset, literal + MORE)?.offset ?? Infinity) - offset
    if (stop <= literal.length) return stop === literal.length
    const [before, after] = ['', literal]
      .map((rest) => errorAfter(offset, rest))
      .map((error) => error && summarise(error))
    return before?.expected.join() !== after?.expected.join()
  }

  /** In another case only if the grammar takes that, as it does for a keyword with `ignoreCase`. */
  const isBegun = (literal: string, typed: string, offset: number): boolean =>
    literal.startsWith(typed) ||
    (literal.toLowerCase().startsWith(typed.toLowerCase()) && isTaken(offset, typed + literal.slice(typed.length)))

  function expectedAt(offset: number): Expectation[] {
    const cut = table.edited(offset, Infinity, 0)
    const before = text.slice(0, offset)
    const found = expectationsAt(grammar, before + MORE, cut, offset)
    if (found !== null) return found
    // The cursor is in a string or a comment, so only a literal that ends it can count.
    return (expectationsAt(grammar, before, cut, offset) ?? []).filter(
      ({ kind, text: literal }) =>
        kind === 'literal' && literal.startsWith(text.slice(offset)) && isTaken(offset, literal),
    )
  }

  function found(): Completion[] {
    const completions: Completion[] = []
    const start = word + text.length - head.length
    for (let from = text.length; from >= Math.max(floor, start - MAX_TYPED); from = Math.min(from - 1, start)) {
      const typed = text.slice(from)
      const isBoundary = !/\s/.test(typed[0] ?? '') && !(isWordCharacter(typed[0]) && isWordCharacter(text[from - 1]))
      // Each offset costs a parse, and text that parses is seldom the start of a literal with a blank in it.
      if ((errorAt < head.length ? /[\r\n]/ : /\s/).test(typed)) break
      if (!isBoundary) continue
      for (const { kind, text: item, node, isCovered } of expectedAt(from)) {
        // Straight after a word, another word would be a part of it.
        const isJoined = typed === '' && start < from && (kind === 'label' || isWordCharacter(item[0]))
        const fits =
          kind === 'literal'
            ? isBegun(item, typed, from) && (item !== typed || from === start)
            : from >= start && !isCovered && item !== '' && mayBegin(node, typed)
        if (fits && !isJoined) completions.push({ text: item, from: back(from), kind })
      }
    }
    return completions
  }

  // An error just before the cursor may be a literal that is half typed, and must then be left as it is.
  let completions = errorAt >= word - MAX_TYPED ? found() : []
  if (completions.length === 0 && errorAt < word) {
    for (const goal of new Set([word - MAX_TYPED, word])) {
      const { reading, patches } = mend(
        grammar,
        grammar.read(head.slice(0, word), first.table.edited(word, Infinity, 0)),
        goal,
      )
      text = reading.text + head.slice(word)
      table = reading.table.edited(reading.text.length, Infinity, 0)
      floor = patches.at(-1)?.end ?? 0
      back = (offset) => originalOffset(patches, offset, 'start')
      if ((completions = found()).length > 0) break
    }
  }
  const distinct = new Map(completions.map((completion) => [JSON.stringify(completion), completion]))
  return [...distinct.values()].sort(
    (a, b) => a.from - b.from || b.kind.length - a.kind.length || Number(a.text > b.text) - Number(a.text < b.text),
  )
}
