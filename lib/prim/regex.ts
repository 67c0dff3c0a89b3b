import { GrammarError } from '../core/errors/grammar-error.js'
import { expecting } from '../core/errors/pending-error.js'
import { newLeaf, parserOf } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { matchRegex } from '../core/machine/leaves.js'
import { interning } from './interning.js'

function expression(source: string, flags: string): Node {
  const error = expecting(`/${source}/${flags}`)
  return newLeaf('regex', matchRegex, { sticky: new RegExp(source, flags + 'y'), unicode: /[uv]/.test(flags), error })
}

/** By flags and then by source, since joining the two into one key takes longer than most matches. */
const expressions: (flags: string) => (source: string) => Node = /* @__PURE__ */ interning((flags) =>
  interning((source) => expression(source, flags.replace(/[gyd]/g, ''))),
)

/**
 * The text that `pattern` matches at the current offset, under its own flags. It matches whole or consumes nothing.
 * As ever, `^` and look-behind see the input before the offset, so a pattern needs no `^` to be anchored.
 *
 * @example
 * P.parseOrThrow(P.regex(/[a-z]+/i), 'Hello') // => 'Hello'
 */
export function regex(pattern: RegExp): Parser<string> {
  const source: unknown = (pattern as RegExp | undefined)?.source
  if (typeof source !== 'string') throw new GrammarError(`regex takes a regular expression, but got ${typeof pattern}.`)
  return parserOf(expressions(pattern.flags)(source))
}
