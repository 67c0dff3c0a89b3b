import type { PendingError } from '../core/errors/pending-error.js'
import type { Hook } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { FAIL, type Outcome, PROCEED, type Run } from '../core/machine/run.js'
import { sameState, type State } from '../core/machine/state.js'
import { around, tableOf } from './native.js'

interface Entry {
  /** The state that the parser began in, or `null` if it never looked. */
  readonly before: State | null
  /** Recovery acts only outside an `attempt`, so that is part of the key too. */
  readonly speculating: boolean
  readonly outcome: Outcome
  readonly offset: number
  readonly state: State
  readonly error: PendingError
  readonly errorAt: number
  readonly cut: boolean
  /** Another entry for the same offset. */
  readonly other: Entry | undefined
}

function applies(entry: Entry, run: Run): boolean {
  const recoveryMatters = entry.before !== null || run.recovery?.hasLetPass === true
  return (
    (!recoveryMatters || entry.speculating === run.speculating) &&
    (entry.before === null || sameState(entry.before, run.state))
  )
}

/**
 * Packrat memoisation: `parser` runs once per offset, and per state if it uses the state. It never changes a result
 * or an error. A value that is reused is the same object, so do not mutate it.
 *
 * @example
 * const atom: P.Parser<unknown> = P.memo(P.choice(P.between(P.char('['), P.char(']'), P.lazy(() => sum)), P.char('n')))
 * const sum: P.Parser<unknown> = P.choice(P.attempt(P.seq(atom, P.char('+'), atom)), atom)
 * P.parse(sum, '['.repeat(30) + 'n' + ']'.repeat(30)).ok // => true
 */
export function memo<A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> {
  const hook: Hook = {
    role: 'memo',
    skippable: true,
    enter(run, mark) {
      let entry = tableOf<number, Entry>(run, hook).get(mark.offset)
      while (entry !== undefined && !applies(entry, run)) entry = entry.other
      if (entry === undefined) {
        mark.held = run.stateUses
        return PROCEED
      }
      if (entry.before !== null) {
        run.stateUses++
        run.state = entry.state
      }
      if (entry.outcome !== FAIL) run.offset = entry.offset
      run.error = entry.error
      run.errorAt = entry.errorAt
      run.cut = entry.cut
      return entry.outcome
    },
    leave(run, mark, outcome) {
      if (mark.held === undefined) return outcome
      const table = tableOf<number, Entry>(run, hook)
      const { speculating, offset, state, error, errorAt, cut } = run
      const before = run.stateUses === mark.held ? null : mark.state
      table.set(mark.offset, {
        before,
        speculating,
        outcome,
        offset,
        state,
        error,
        errorAt,
        cut,
        other: table.get(mark.offset),
      })
      return outcome
    },
  }
  return around(parser, hook)
}
