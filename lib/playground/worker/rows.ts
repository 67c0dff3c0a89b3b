// The lines of the syntax tree that are on show. A large tree never leaves the worker.

import { visible } from '../../core/errors/visible.js'
import type { Document } from '../../editor/document.js'
import type { SyntaxNode } from '../../editor/tree.js'
import type { Disclosure, MoreRow, NodeRow, Rows } from '../protocol.js'

/** How many children of one node are shown at a time. */
const PAGE = 100
const MAX_DEPTH = 150
const PREVIEW = 60

/** In characters. The tree of a text up to this long starts out open. */
const SHORT = 2000

/** Opens the way to the innermost node at the cursor, and gives its path. */
function reveal(root: SyntaxNode, cursor: number, { isOpen, firstChild }: Disclosure): string {
  let path = ''
  for (let node = root, depth = 0; depth < MAX_DEPTH; depth++) {
    const index = node.children.findIndex(({ from, to }) => from <= cursor && (cursor < to || to === root.to))
    if (index < 0) break
    const first = firstChild.get(path) ?? 0
    if (index < first || index >= first + PAGE) firstChild.set(path, Math.max(0, index - PAGE / 2))
    isOpen.set(path, true)
    path += `/${index}`
    node = node.children[index]!
  }
  return path
}

export function rowsOf(
  { tree, text }: Pick<Document, 'tree' | 'text'>,
  disclosure: Disclosure,
  cursor: number | null,
): Rows {
  const current = cursor === null ? null : reveal(tree, cursor, disclosure)
  const rows: (NodeRow | MoreRow)[] = []

  function add({ name, from, to, children }: SyntaxNode, path: string, depth: number, isOnlyChild: boolean): void {
    const isLeaf = children.length === 0 || depth === MAX_DEPTH
    const isOpen = isLeaf ? null : (disclosure.isOpen.get(path) ?? (isOnlyChild || text.length <= SHORT))
    const start = text
      .slice(from, Math.min(to, from + 4 * PREVIEW))
      .replace(/\s+/g, ' ')
      .trim()
    const preview = visible([...start].slice(0, PREVIEW).join(''))
    rows.push({ path, depth, name: visible(name), from, to, preview, isOpen, isError: name === 'error' && isLeaf })
    if (!isOpen) return
    const first = Math.max(0, Math.min(disclosure.firstChild.get(path) ?? 0, children.length - PAGE))
    const more = (count: number, firstChild: number): unknown =>
      count > 0 && rows.push({ parent: path, depth: depth + 1, count, firstChild })
    more(first, Math.max(0, first - PAGE))
    for (const [index, child] of children.slice(first, first + PAGE).entries())
      add(child, `${path}/${first + index}`, depth + 1, isOnlyChild && children.length === 1)
    more(children.length - first - PAGE, first + PAGE)
  }

  add(tree, '', 0, true)
  return { rows, disclosure, current }
}
