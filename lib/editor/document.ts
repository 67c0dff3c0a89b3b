import type { Result } from '../core/errors/result.js'
import { checkedOffset, checkedText } from './arguments.js'
import { type Completion, completionsAt } from './completions.js'
import type { Grammar } from './grammar.js'
import type { Table } from './matches/table.js'
import { applied } from './repair/edits.js'
import { type FixableError, mend, type Mended } from './repair/mend.js'
import { type SyntaxNode, treeOf } from './tree.js'

/** A text with what the grammar makes of it. It never changes. */
export interface Document<A = unknown, S = unknown> {
  readonly text: string
  /** That of `parse`. */
  readonly result: Result<A, S>
  /** That of `syntaxTree`. Its nodes are made as they are read. */
  readonly tree: SyntaxNode
  /** Those of `repair`. The search for them is made when they, or the tree, are first read. */
  readonly errors: FixableError[]
  /** The document with `insert` in place of the text from `from` up to `to`. It reuses what that cannot have changed. */
  edit(from: number, to: number, insert: string): Document<A, S>
  /** As `complete`, without parsing the text again. */
  complete(offset: number): Completion[]
}

export const FULLEST = Symbol('fullest')

/** A document as the library sees it. */
export interface InternalDocument extends Document {
  edit(from: number, to: number, insert: string): InternalDocument
  /** The reading of the repaired text if the repair has been made, and otherwise that of the text as it is. */
  [FULLEST](): Pick<Mended, 'reading' | 'patches'>
}

export function documentOf(grammar: Grammar, text: string, known?: Table): InternalDocument {
  const reading = grammar.read(text, known)
  let { table } = reading
  let mended: Mended | undefined
  let tree: SyntaxNode | undefined

  function mendedOnce(): Mended {
    if (mended !== undefined) return mended
    mended = mend(grammar, reading)
    // Only the repair has read what comes after the first error.
    const later = mended.patches.reduceRight(
      (rest, { from, to, start, end }) => rest.edited(start, end, to - from),
      mended.reading.table,
    )
    if (mended.patches.length > 0) table = reading.own.followedBy(later, reading.root.length)
    return mended
  }

  return {
    text,
    result: reading.result(),
    [FULLEST]: () => mended ?? { reading, patches: [] },
    get tree() {
      return (tree ??= treeOf(mendedOnce(), text.length))
    },
    get errors() {
      return mendedOnce().errors
    },
    edit(from, to, insert) {
      checkedOffset(to, 'to', checkedOffset(from, 'from', 0, text), text)
      const edit = { from, to, insert: checkedText(insert, 'edit', 'what to insert') }
      return documentOf(grammar, applied(text, edit), table.edited(from, to, insert.length))
    },
    complete: (offset) =>
      completionsAt(
        grammar,
        text.slice(0, checkedOffset(offset, 'offset', 0, text)),
        table.edited(offset, Infinity, 0),
      ),
  }
}
