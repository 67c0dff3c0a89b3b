import type { Parser } from '../core/graph/parser.js'
import { getState, setState } from '../prim/state.js'
import { seq } from '../prim/structure.js'

/**
 * Runs `parser` with a user state of its own, starting from `initial`, and then puts the outer state back.
 * The result needs no state, so a grammar can keep its own to itself.
 *
 * @example
 * const counted = P.skipMany(P.letter.thenSkip(P.modifyState((n: number) => n + 1))).skipThen(P.getState<number>())
 * P.parseOrThrow(P.withState(0, counted), 'abc') // => 3
 */
export function withState<A, S, I>(initial: NoInfer<S>, parser: Parser<A, S, I>): Parser<A, unknown, I>
export function withState(initial: unknown, parser: Parser<unknown>): Parser<unknown> {
  return seq(getState(), setState(initial), parser).chain((parts) => setState(parts[0]).as(parts[2]))
}
