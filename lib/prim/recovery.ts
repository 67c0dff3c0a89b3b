import { movedTo, type PendingError, SILENT } from '../core/errors/pending-error.js'
import { nodeOf } from '../core/graph/build.js'
import type { Hook } from '../core/graph/node.js'
import type { AnyParser, Parser } from '../core/graph/parser.js'
import { FAIL, type Mark, type Outcome, type Run } from '../core/machine/run.js'
import { withSlot } from '../core/machine/state.js'
import { around, native, tableOf } from './native.js'
import { addNote, recoveredAt } from './notes.js'
import { letsPass } from './recovery-points.js'

/** The failure that a skip has to get past. Its offsets count in the whole input. */
export interface Failed {
  readonly errorOffset: number
  /** The skip may not end before this: the error, or the end of a value that was turned down. */
  readonly readTo: number
}

/** How to get past an error. */
export interface RecoveryStrategy {
  /** Where the skipping begins: at the start of the parser that failed, or at `readTo`. */
  readonly from: 'start' | 'readTo'
  /** `table` is the strategy's own, and lasts for the parse. */
  readonly skip: (failed: Failed, table: Map<number, number>) => AnyParser
}

/** The furthest end of the values that `error` turns down, or 0. */
function valueEndIn(error: PendingError): number {
  let end = 0
  const parts = new Set([error])
  for (const { details, first, second } of parts) {
    end = Math.max(end, details?.valueEnd ?? 0)
    if (first !== null) parts.add(first)
    if (second !== null) parts.add(second)
  }
  return end
}

/** Records the failure in the registers, and hands over to the skip. If that gets nowhere, the failure stands. */
function resume(run: Run, mark: Mark, strategy: RecoveryStrategy): Outcome {
  const { error, errorAt, cut, state } = run
  const { shift } = run.source
  const offset = run.errorOffset()
  const readTo = Math.max(offset, valueEndIn(error))
  run.stateUses++
  run.state = withSlot(mark.state, 'notes', state.notes)
  // One fault, such as an early end, can fail several enclosing parsers in turn.
  if (recoveredAt(run) !== offset) addNote(run, { kind: 'recovered', error: movedTo(offset, error) })
  run.offset = strategy.from === 'start' ? mark.offset : Math.max(readTo, mark.offset)
  run.errorAt = -1
  run.cut = false
  const failed = { errorOffset: offset + shift, readTo: readTo + shift }
  const skipping = around(strategy.skip(failed, tableOf(run, strategy)), {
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

/**
 * `parser`, but if it fails without consuming, its error is noted where it would have begun, nothing is skipped and
 * the parse goes on with `fallback`. The result is then a failure with a `partial` value. Under `parallel` it is just
 * `parser`.
 *
 * @example
 * const group = P.between(P.char('('), P.orMissing(P.char(')'), ')'), P.natural)
 * const result = P.parse(group, '(12')
 * !result.ok && [result.error.offset, result.error.expected, result.partial] // => [3, ['")"'], 12]
 */
export function orMissing<A, B, S, I>(parser: Parser<A, S, I>, fallback: B): Parser<A | B, S, I> {
  const hook: Hook = {
    role: 'recover',
    skippable: false,
    rescues: true,
    writesState: true,
    leave(run, { offset, state }, outcome) {
      if (outcome !== FAIL || run.failedConsuming(offset) || (run.speculating && letsPass(run))) return outcome
      run.offset = offset
      run.state = state
      // The error stays pending too, as after `option`, since a loop may yet go back on this round.
      addNote(run, { kind: 'recovered', error: movedTo(offset, run.error) })
      return fallback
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
