import { TreeFragment } from '@lezer/common'
import { parser } from '@lezer/javascript'

/** What the benchmark needs of a document. */
export interface Editable {
  edit(from: number, to: number, insert: string): Editable
}

/** Lezer's JavaScript parser, used as CodeMirror uses it. */
export function openInLezer(text: string, known: readonly TreeFragment[] = []): Editable {
  const fragments = TreeFragment.addTree(parser.parse(text, known), known)
  return {
    edit: (from, to, insert) =>
      openInLezer(
        text.slice(0, from) + insert + text.slice(to),
        TreeFragment.applyChanges(fragments, [{ fromA: from, toA: to, fromB: from, toB: from + insert.length }]),
      ),
  }
}
