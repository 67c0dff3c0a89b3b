import { movedTo, SILENT } from '../core/errors/pending-error.js'
import { nodeOf } from '../core/graph/build.js'
import type { Hook } from '../core/graph/node.js'
import type { AnyParser, Parser } from '../core/graph/parser.js'
import { FAIL, type Mark, type Outcome, type Run } from '../core/machine/run.js'
import { type Recovered, withSlot } from '../core/machine/state.js'
import { around, native, tableOf } from './native.js'
import { letsPass } from './recovery-points.js'

/** How to get past an error. Its offsets count in the whole input. */
export interface RecoveryStrategy {
  /** Where the skipping begins: at the start of the parser that failed, or at the error. */
  readonly from: 'start' | 'error'
  /** `notes` is the strategy's own, and lasts for the parse. */
  readonly skip: (errorOffset: number, notes: Map<number, number>) => AnyParser
}

/** Each enclosing `context` adds an entry, so the answer is kept, or deep nesting would walk them again and again. */
function newestOffset(run: Run, recovered: Recovered | null): number | undefined {
  const known = tableOf<Recovered | null, number | undefined>(run, newestOffset)
  let entry = recovered
  while (entry !== null && 'context' in entry && !known.has(entry)) entry = entry.earlier
  const offset = entry !== null && 'error' in entry ? entry.error.offset : known.get(entry)
  known.set(recovered, offset)
  return offset
}

/** Records the failure in the registers, and hands over to the skip. If that gets nowhere, the failure stands. */
function resume(run: Run, mark: Mark, strategy: RecoveryStrategy): Outcome {
  const { error, errorAt, cut, state } = run
  const offset = run.errorOffset()
  // One fault, such as an early end, can fail several enclosing parsers in turn.
  const isRepeat = newestOffset(run, state.recovered) === offset
  const recovered = isRepeat ? state.recovered : { error: movedTo(offset, error), earlier: state.recovered }
  run.stateUses++
  run.state = withSlot(mark.state, 'recovered', recovered)
  run.offset = strategy.from === 'start' ? mark.offset : Math.max(offset, mark.offset)
  run.errorAt = -1
  run.cut = false
  const skipping = around(strategy.skip(offset + run.source.shift, tableOf(run, strategy)), {
    role: 'skip',
    skippable: false,
    leave(_run, _mark, outcome) {
      // Without this, a loop would meet the same error for ever, or at the end of the input.
      if (outcome !== FAIL && run.offset > mark.offset) {
        run.errorAt = -1
        return outcome
      }
      Object.assign(run, { error, errorAt, cut, state })
      return FAIL
    },
  })
  return run.handOver(nodeOf(skipping))
}

/**
 * When `parser` fails having consumed input or under a `cut`: notes the error, and gives the value of the strategy's
 * skip. For the library's own use.
 */
export function recovering<A, S, I>(parser: AnyParser, strategy: RecoveryStrategy): Parser<A, S, I> {
  const hook: Hook = {
    role: 'recover',
    skippable: true,
    rescues: true,
    writesState: true,
    leave(run, mark, outcome) {
      if (outcome !== FAIL || !run.failedConsuming(mark.offset)) return outcome
      return run.speculating && !run.cut && letsPass(run) ? FAIL : resume(run, mark, strategy)
    },
  }
  return around(parser, hook)
}

/** Skips one code point, byte or token, whichever the input holds. */
export const skipOne: Parser<undefined, unknown, unknown> = /* @__PURE__ */ native({
  name: 'skipOne',
  consumes: 'always',
  fails: 'empty',
  step(run) {
    const { input, offset } = run
    if (offset >= input.length) {
      run.atEnd()
      return run.fail(SILENT)
    }
    run.offset += typeof input === 'string' && input.codePointAt(offset)! > 0xffff ? 2 : 1
    return undefined
  },
})

/** Goes on to a later offset of the whole input, which the parse has been at before. */
export const skipTo = (offset: number): Parser<undefined, unknown, unknown> =>
  native({
    name: 'skipTo',
    consumes: 'maybe',
    fails: 'never',
    step(run) {
      const target = offset - run.source.shift
      if (target > run.input.length) run.atEnd()
      run.offset = target
      return undefined
    },
  })
