import { checkedText, newLeaf, parserOf } from '../core/build.js'
import { matchLiteral } from '../core/leaves.js'
import type { Node } from '../core/node.js'
import type { Parser } from '../core/parser.js'
import { expecting } from '../core/problem.js'
import { checkedCodePoint } from './arguments.js'
import { interning } from './interning.js'

const literal: (text: string) => Node = /* @__PURE__ */ interning((text) =>
  newLeaf('literal', matchLiteral, { text, problem: expecting(JSON.stringify(text)) }),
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
