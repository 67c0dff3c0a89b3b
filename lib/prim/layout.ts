// The natives behind the layout combinators. `State.layout` holds the innermost open block.

import { expecting, type PendingError, SILENT } from '../core/errors/pending-error.js'
import { nodeOf } from '../core/graph/build.js'
import type { Native } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import type { Outcome, Run } from '../core/machine/run.js'
import { withSlot } from '../core/machine/state.js'
import { indentationAt, startsLine } from './indentation.js'
import { native, tableOf } from './native.js'

interface Block {
  readonly indentation: number
  readonly outer: Block | null
  /** Equal stacks of blocks are one object, since `memo` and shared rules compare states by identity. */
  readonly inner: Map<number, Block>
  readonly misaligned: PendingError
}

const NEW_LINE = /* @__PURE__ */ expecting('end of line')

function blockOf(run: Run): Block | null {
  run.stateUses++
  return run.state.layout as Block | null
}

type Step = Parser<undefined, unknown, unknown>

function layoutStep(name: string, effect: 'tests' | 'writes', step: (run: Run) => Outcome): Step {
  const leaf: Native = {
    name,
    consumes: 'never',
    fails: effect === 'tests' ? 'empty' : 'never',
    writesState: effect === 'writes',
    step(run) {
      if (run.kind === 'bytes') run.expectInput('text')
      return step(run)
    },
  }
  return native({ ...leaf, inFormat1: () => nodeOf(native({ ...leaf, reads: 'text' })) })
}

const isAtEnd = (run: Run): boolean => run.offset >= run.input.length && run.atEnd() < 0

/** Opens a block whose items line up with what comes next. */
export const openBlock: Step = /* @__PURE__ */ layoutStep('openBlock', 'writes', (run) => {
  const outer = blockOf(run)
  const indentation = indentationAt(run)
  const known = outer?.inner ?? tableOf<number, Block>(run, openBlock)
  let block = known.get(indentation)
  if (block === undefined) {
    block = { indentation, outer, inner: new Map(), misaligned: expecting(`indentation of ${indentation}`) }
    known.set(indentation, block)
  }
  run.state = withSlot(run.state, 'layout', block)
  return undefined
})

export const closeBlock: Step = /* @__PURE__ */ layoutStep('closeBlock', 'writes', (run) => {
  run.state = withSlot(run.state, 'layout', blockOf(run)!.outer)
  return undefined
})

/** Succeeds where a further item of the open block could start. */
export const isAligned: Step = /* @__PURE__ */ layoutStep('aligned', 'tests', (run) => {
  const block = blockOf(run)!
  if (isAtEnd(run)) return run.fail(SILENT)
  if (indentationAt(run) === block.indentation) return undefined
  return run.fail(startsLine(run) ? block.misaligned : NEW_LINE)
})

/** Succeeds to the right of the open block's items, or of the margin if there is no block. */
export const isIndented: Step = /* @__PURE__ */ layoutStep('indented', 'tests', (run) => {
  const least = blockOf(run)?.indentation ?? 0
  // No line starts at the end of the input, so there the parser that follows can say what is missing.
  if (isAtEnd(run) || indentationAt(run) > least) return undefined
  return run.fail(expecting(`indentation of more than ${least}`))
})
