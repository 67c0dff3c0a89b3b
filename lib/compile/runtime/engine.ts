import type { SharedParsers } from '../../core/graph/ambient.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { EngineNode, Node } from '../../core/graph/node.js'
import { uncheckedDepth } from '../../core/machine/nesting.js'
import { FAIL, NO_CODE_UNITS, type Outcome, PROCEED, type Run, STACK_HEADROOM, TAIL } from '../../core/machine/run.js'
import { eagerly } from '../do-blocks/eager.js'
import { call, finishTail } from '../do-blocks/calls.js'
import { copyOfInput } from './code-units.js'
import type { Linked, Linker, Linkers } from './linker.js'

/** The stack between the core and generated code, in the units of `Run.headroom`. */
const ENTRY_COST = 2

/** A callback may start a parse of its own, with fresh headroom. So each entry gets half as much as the one around it. */
const entries = { allowance: STACK_HEADROOM }

/** For a grammar that a parse has built and will build again. */
const withoutCode = (linker: Linker, node: Node): Linked => ({
  code: (run, _offset, depth, headroom) => call(linker, node, run, depth, headroom),
  pauses: true,
})

/** What the passes that act at run time need. */
export interface RunTimePasses {
  readonly newTable?: (() => SharedParsers) | undefined
  readonly copiesInput?: boolean
}

/** A node that runs `node` through the code of `linkers`, or on the core where that cannot be done. */
export function compiledNode(
  node: Node,
  linkers: Linkers,
  isWorthCode: boolean,
  { newTable, copiesInput = true }: RunTimePasses = {},
): EngineNode {
  let linker: Linker | null = null
  let linked: Linked | null = null
  // It holds parts of the grammar, so it must not outlive this parser.
  let table: SharedParsers | undefined

  function enter(run: Run, depth: number, tailDepth: number): Outcome {
    const { offset, headroom: outerHeadroom } = run
    const { allowance } = entries
    const headroom = Math.min(outerHeadroom, allowance, uncheckedDepth(run) - depth) - ENTRY_COST
    if (run.stream?.feed || headroom <= 0) return PROCEED
    const own = linkers[run.kind]
    if (own !== linker || linked?.isStale?.()) {
      linked = isWorthCode ? own.link(node) : withoutCode(own, node)
      linker = own
    }
    if (linked === null || (linked.pauses && run.stream?.mode === 'async')) return PROCEED
    const { code, pauses } = linked
    run.codeUnits ??= copiesInput ? copyOfInput(run) : NO_CODE_UNITS
    const work = (): Outcome => {
      const outcome = code(run, offset, depth, headroom)
      return outcome === TAIL ? finishTail(own, run, tailDepth, headroom) : outcome
    }
    entries.allowance = allowance >> 1
    try {
      // Whatever may hold a do-block may also pause, so the rest are spared the set-up.
      const outcome = pauses ? eagerly(own, run, headroom, (table ??= newTable?.()) ?? null, work) : work()
      run.headroom = outerHeadroom
      if (outcome === FAIL) run.offset = offset
      return outcome
    } finally {
      entries.allowance = allowance
    }
  }

  return makeNode('engine', node, { name: 'compile', run: enter })
}
