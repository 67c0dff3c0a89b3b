import { expecting } from '../core/errors/pending-error.js'
import { checkedText, newLeaf, parserOf } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { matchLiteral } from '../core/machine/leaves.js'
import { checkedCodePoint } from './arguments.js'
import { interning } from './interning.js'

const literal: (text: string) => Node = /* @__PURE__ */ interning((text) =>
  newLeaf('literal', matchLiteral, { text, error: expecting(JSON.stringify(text)) }),
)

/**
 * Exactly `text`. It matches whole or consumes nothing, so it never needs `attempt`.
 *
 * @example
 * P.parseOrThrow(P.choice(P.string('<in>'), P.string('<out>')), '<out>') // => '<out>'
 */
export const string = <Text extends string>(text: Text): Parser<Text> => parserOf(literal(checkedText(text, 'string')))

/**
 * Exactly one given code point.
 *
 * @example
 * P.parseOrThrow(P.char('😀'), '😀') // => '😀'
 */
export function char<Char extends string>(character: Char): Parser<Char> {
  checkedCodePoint(character, 'char')
  return parserOf(literal(character))
}
