import { nodeOf } from '../core/build.js'
import type { Hook } from '../core/node.js'
import type { AnyParser, Parser } from '../core/parser.js'
import { movedTo, SILENT } from '../core/problem.js'
import type { Result } from '../core/result.js'
import { type Boldness, FAIL, type Mark, type Outcome, type Run } from '../core/run.js'
import { type Recovered, withSlot } from '../core/state.js'
import { around, native, tableOf } from './native.js'

/** How to get past an error. Its offsets count in the whole input. */
export interface Remedy {
  /** Where the skipping begins: at the start of the parser that failed, or at the error. */
  readonly from: 'start' | 'error'
  /** `notes` is the remedy's own, and lasts for the parse. */
  readonly skip: (errorOffset: number, notes: Map<number, number>) => AnyParser
}

/** Each enclosing `context` adds an entry, so the answer is kept, or deep nesting would walk them again and again. */
function newestOffset(run: Run, recovered: Recovered | null): number | undefined {
  const known = tableOf<Recovered | null, number | undefined>(run, newestOffset)
  let entry = recovered
  while (entry !== null && 'context' in entry && !known.has(entry)) entry = entry.earlier
  const offset = entry !== null && 'problem' in entry ? entry.problem.offset : known.get(entry)
  known.set(recovered, offset)
  return offset
}

/** Records the failure in the registers, and hands over to the skip. If that gets nowhere, the failure stands. */
function resume(run: Run, mark: Mark, remedy: Remedy): Outcome {
  const { problem, problemAt, cut, state } = run
  const offset = run.problemOffset()
  // One fault, such as an early end, can fail several enclosing parsers in turn.
  const isRepeat = newestOffset(run, state.recovered) === offset
  const recovered = isRepeat ? state.recovered : { problem: movedTo(offset, problem), earlier: state.recovered }
  run.stateUses++
  run.state = withSlot(mark.state, 'recovered', recovered)
  run.offset = remedy.from === 'start' ? mark.offset : Math.max(offset, mark.offset)
  run.problemAt = -1
  run.cut = false
  const skipping = around(remedy.skip(offset + run.source.shift, tableOf(run, remedy)), {
    role: 'skip',
    skippable: false,
    leave(_run, _mark, outcome) {
      // Without this, a loop would meet the same error for ever, or at the end of the input.
      if (outcome !== FAIL && run.offset > mark.offset) {
        run.problemAt = -1
        return outcome
      }
      Object.assign(run, { problem, problemAt, cut, state })
      return FAIL
    },
  })
  return run.handOver(nodeOf(skipping))
}

// Inside an `attempt` a failure may be no error, and recovering from it could make valid input fail. So a first run
// lets it pass. If that run then fails, its last error is a real one, and a further run recovers there.

/** After so many further runs, the last one takes every later failure for an error, which keeps the time linear. */
const MAX_EXACT_RUNS = 8

function bolderThan({ recovery, effects }: Run, result: Result<unknown>): Boldness | null {
  if (result.ok || 'partial' in result || effects > 0) return null
  const { offset } = result.errors.at(-1)!
  const { at, from } = recovery === 'cautious' ? { at: [] as number[], from: Infinity } : recovery
  if (from !== Infinity || at.includes(offset)) return null
  return { at: [...at, offset], from: at.length < MAX_EXACT_RUNS ? Infinity : offset }
}

function isKnownError(run: Run): boolean {
  const offset = run.problemOffset() + run.source.shift
  return run.recovery !== 'cautious' && (offset >= run.recovery.from || run.recovery.at.includes(offset))
}

/**
 * When `parser` fails having consumed input or under a `cut`: notes the error, and gives the value of the remedy's
 * skip. For the library's own use.
 */
export function recovering<A, S, I>(parser: AnyParser, remedy: Remedy): Parser<A, S, I> {
  const hook: Hook = {
    role: 'recover',
    skippable: true,
    rescues: true,
    writesState: true,
    leave(run, mark, outcome) {
      if (outcome !== FAIL || !run.failedConsuming(mark.offset)) return outcome
      if (!run.guessing || run.cut || isKnownError(run)) return resume(run, mark, remedy)
      run.bolder ??= (result) => bolderThan(run, result)
      return FAIL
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
