// The ends of spans. A `lexeme` does not record what it skips, since every grammar would pay for that. A tight span
// runs a copy of its parser in which each one does.

import { nodeOf, parserOf, sequence } from '../core/graph/build.js'
import { deepCopier } from '../core/graph/copy.js'
import { makeNode } from '../core/graph/kinds.js'
import type { Position } from '../core/errors/result.js'
import type { Hook, Node, SeqNode } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import type { Rewriter } from '../core/graph/rewriter.js'
import { FAIL, type Run } from '../core/machine/run.js'
import { memo } from './memo.js'
import { native, tableOf } from './native.js'
import { endAt } from './places.js'
import { position } from './state.js'

export const spanEnd: Parser<Position, unknown, unknown> = /* @__PURE__ */ native({
  name: 'position',
  consumes: 'never',
  fails: 'never',
  step: (run) => endAt(run, run.offset),
  inFormat1: () => nodeOf(position),
})

/** Where each stretch of skipped white space starts, by where it ends. Both count in the whole input. */
export const skippedIn = (run: Run): Map<number, number> => tableOf(run, skippedIn)

const RECORD_SPACE: Hook = {
  role: 'space',
  skippable: true,
  leave(run, mark, outcome) {
    if (outcome === FAIL || run.offset === mark.offset) return outcome
    const skipped = skippedIn(run)
    const start = mark.offset + run.source.shift
    // A lexeme around another skips on from where that one stopped.
    skipped.set(run.offset + run.source.shift, skipped.get(start) ?? start)
    return outcome
  },
}

const recording: Rewriter = /* @__PURE__ */ deepCopier((node: Node) => {
  // What the original has cached was parsed with nothing recorded.
  if (node.kind === 'around' && node.data.role === 'memo') return nodeOf(memo(parserOf(node.inner)))
  if (node.kind !== 'engine' || !node.data.isLexeme) return node
  const [token, space] = (node.inner as SeqNode).data.items
  return makeNode('engine', sequence([token!, makeNode('around', space!, RECORD_SPACE)], 0), node.data)
})

/** `parser`, after which `tightSpanEnd` can be asked for. */
export const recordingSpace = <A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> => parserOf(recording(nodeOf(parser)))

export const tightSpanEnd: Parser<Position, unknown, unknown> = /* @__PURE__ */ native({
  name: 'position',
  consumes: 'never',
  fails: 'never',
  step(run) {
    const { shift } = run.source
    const start = skippedIn(run).get(run.offset + shift)
    return endAt(run, start === undefined ? run.offset : start - shift)
  },
})
