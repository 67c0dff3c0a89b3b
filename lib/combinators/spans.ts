import type { Position } from '../core/errors/result.js'
import type { ChangedShape, Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { recordingSpace, spanEnd, tightSpanEnd } from '../prim/span-ends.js'
import { position } from '../prim/state.js'
import { struct } from '../prim/structure.js'
import { checkedOptions } from './arguments.js'

/** A value with the stretch of input that it came from. `end` is the place just after it. */
export interface Spanned<A> {
  readonly start: Position
  readonly value: A
  readonly end: Position
}

/** The options of `spanned`. */
export interface SpanOptions {
  /** End before the white space and comments that the last `lexeme` or `symbol` skipped. */
  readonly tight?: boolean | undefined
}

/** A span of nothing would otherwise end with the token before it. */
const notBackwards = /* @__PURE__ */ Object.assign(
  (span: Spanned<unknown>): Spanned<unknown> =>
    span.end.offset > span.start.offset ? span : { ...span, end: { ...span.start } },
  { inFormat1: (map: Node): Node => map.inner! } satisfies ChangedShape,
)

/**
 * The value of `parser` with the places where it starts and ends. Over tokens it ends where its last token does.
 * With `tight`, it leaves out the white space after its last `lexeme` or `symbol`.
 *
 * @example
 * const number = P.lexeme(P.spaces)(P.natural)
 * const { start, value, end } = P.parseOrThrow(P.spanned(P.many(number), { tight: true }), '4 2  ')
 * const found = [start.column, value, end.column]
 * found // => [1, [4, 2], 4]
 */
export function spanned<A, S, I>(parser: Parser<A, S, I>, options: SpanOptions = {}): Parser<Spanned<A>, S, I> {
  const { tight = false } = checkedOptions(options, 'spanned', '{ tight: true }')
  const [value, end] = tight ? [recordingSpace(parser), tightSpanEnd] : [parser, spanEnd]
  return (struct({ start: position, value, end }) as Parser<Spanned<A>, S, I>).map(notBackwards) as Parser<
    Spanned<A>,
    S,
    I
  >
}
