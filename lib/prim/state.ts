import type { Position } from '../core/errors/result.js'
import { checkedFunction } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { withSlot } from '../core/machine/state.js'
import { native } from './native.js'
import { placeAt } from './places.js'

const current: Parser<never, unknown, unknown> = /* @__PURE__ */ native({
  name: 'getState',
  consumes: 'never',
  fails: 'never',
  step(run) {
    run.stateUses++
    return run.state.user
  },
})

/**
 * Gives the user state. Name its type, and the grammar cannot be run without one.
 *
 * @example
 * P.parseOrThrow(P.getState<number>(), '', { state: 5 }) // => 5
 */
export const getState = <S>(): Parser<S, S, unknown> => current

/**
 * Replaces the user state with what `update` makes of it. Return a new value and leave the old one alone:
 * the state rolls back with the input by going back to the old one.
 *
 * @example
 * const counted = P.many(P.letter.thenSkip(P.modifyState((n: number) => n + 1)))
 * P.parseOrThrow(counted.skipThen(P.getState<number>()), 'abc', { state: 0 }) // => 3
 */
export function modifyState<S>(update: (state: S) => S): Parser<undefined, S, unknown> {
  checkedFunction(update, 'modifyState')
  return native({
    name: 'modifyState',
    consumes: 'never',
    fails: 'never',
    writesState: true,
    step(run) {
      run.stateUses++
      run.state = withSlot(run.state, 'user', update(run.state.user as S))
      return undefined
    },
  })
}

/**
 * Replaces the user state.
 *
 * @example
 * P.parseOrThrow(P.setState(2).skipThen(P.getState<number>()), '', { state: 1 }) // => 2
 */
export const setState = <S>(state: S): Parser<undefined, S, unknown> => modifyState(() => state)

/**
 * Gives the current offset, line and column.
 *
 * @example
 * P.parseOrThrow(P.spaces.skipThen(P.position), '\n ') // => { offset: 2, line: 2, column: 2 }
 */
export const position: Parser<Position, unknown, unknown> = /* @__PURE__ */ native({
  name: 'position',
  consumes: 'never',
  fails: 'never',
  step: (run) => placeAt(run, run.offset),
})
