import type { Position } from '../core/errors/result.js'
import type { Parser } from '../core/graph/parser.js'
import { position } from '../prim/state.js'
import { struct } from '../prim/structure.js'

/** A value with the stretch of input that it came from. `end` is the place just after it. */
export interface Spanned<A> {
  readonly start: Position
  readonly value: A
  readonly end: Position
}

/**
 * The value of `parser` with the places where it starts and ends. Put it inside a `lexeme`, not around one, to leave
 * the white space out.
 *
 * @example
 * const { start, value, end } = P.parseOrThrow(P.spaces.skipThen(P.spanned(P.natural)), ' 42')
 * const found = [start.column, value, end.column]
 * found // => [2, 42, 4]
 */
export const spanned = <A, S, I>(parser: Parser<A, S, I>): Parser<Spanned<A>, S, I> =>
  struct({ start: position, value: parser, end: position }) as Parser<Spanned<A>, S, I>
