import type { Hook } from '../core/node.js'
import type { Parser } from '../core/parser.js'
import type { Problem } from '../core/problem.js'
import { FAIL, type Outcome, PROCEED, type Run } from '../core/run.js'
import { sameState, type State } from '../core/state.js'
import { around, tableOf } from './native.js'

interface Entry {
  /** The state that the parser began in, or `null` if it never looked. */
  readonly before: State | null
  /** Recovery acts only outside an `attempt`, so that is part of the key too. */
  readonly guessing: boolean
  readonly outcome: Outcome
  readonly offset: number
  readonly state: State
  readonly problem: Problem
  readonly problemAt: number
  readonly cut: boolean
  /** Another entry for the same offset. */
  readonly other: Entry | undefined
}

function applies(entry: Entry, run: Run): boolean {
  const recoveryMatters = entry.before !== null || run.bolder !== null
  return (
    (!recoveryMatters || entry.guessing === run.guessing) &&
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
      run.problem = entry.problem
      run.problemAt = entry.problemAt
      run.cut = entry.cut
      return entry.outcome
    },
    leave(run, mark, outcome) {
      if (mark.held === undefined) return outcome
      const table = tableOf<number, Entry>(run, hook)
      const { guessing, offset, state, problem, problemAt, cut } = run
      const before = run.stateUses === mark.held ? null : mark.state
      table.set(mark.offset, {
        before,
        guessing,
        outcome,
        offset,
        state,
        problem,
        problemAt,
        cut,
        other: table.get(mark.offset),
      })
      return outcome
    },
  }
  return around(parser, hook)
}
