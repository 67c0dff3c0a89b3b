import type { Parser } from '../core/graph/parser.js'
import { native } from './native.js'

/**
 * Gives the current offset. It is cheaper than `position`, which also works out the line and the column.
 *
 * @example
 * P.parseOrThrow(P.spaces.skipThen(P.offset), '\n ') // => 2
 */
export const offset: Parser<number, unknown, unknown> = /* @__PURE__ */ native({
  name: 'offset',
  consumes: 'never',
  fails: 'never',
  step: (run) => run.offset + run.source.shift,
})
