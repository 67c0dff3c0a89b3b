// A parse never tries a `keyword` or an `identifier` in the middle of a word that it has not read. A search does, so it
// runs a copy of the grammar in which they look back.

import { SILENT } from '../core/errors/pending-error.js'
import { sequence } from '../core/graph/build.js'
import { deepCopier } from '../core/graph/copy.js'
import { makeNode } from '../core/graph/kinds.js'
import type { Node } from '../core/graph/node.js'
import type { Rewriter } from '../core/graph/rewriter.js'
import { charWidth } from '../core/machine/leaves.js'
import { runOnCore } from '../core/machine/machine.js'
import { markOf, restore } from '../core/machine/marks.js'
import { FAIL, type Run } from '../core/machine/run.js'

function matchesAt(part: Node, run: Run, offset: number): boolean {
  if (part.kind === 'char') return charWidth(run, run.input as string, offset, part.data.test) > 0
  const mark = markOf(run)
  run.offset = offset
  const matches = runOnCore(part, run) !== FAIL && run.offset > offset
  restore(run, mark)
  return matches
}

function isInsideWord(part: Node, run: Run): boolean {
  const { offset } = run
  if (offset <= (run.source.start ?? 0)) return false
  const width = (run.input as string).codePointAt(offset - 2)! > 0xffff ? 2 : 1
  return matchesAt(part, run, offset - width) && matchesAt(part, run, offset)
}

const outsideWords = (part: Node): Node =>
  makeNode('native', null, {
    name: 'word boundary',
    reads: 'text',
    consumes: 'never',
    fails: 'empty',
    step: (run) => (isInsideWord(part, run) ? run.fail(SILENT) : undefined),
  })

export const isWord = (node: Node): boolean => node.kind === 'engine' && node.data.wordPart !== undefined

export const withWordBoundaries: Rewriter = /* @__PURE__ */ deepCopier((node) =>
  node.kind === 'engine' && node.data.wordPart !== undefined
    ? makeNode('engine', sequence([outsideWords(node.data.wordPart), node.inner], 1), node.data)
    : node,
)
