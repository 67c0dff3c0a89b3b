import { GrammarError } from '../core/errors/grammar-error.js'
import { checkedText } from '../core/graph/build.js'

export function checkedCodePoint(char: string, taker: string): number {
  const code = checkedText(char, taker).codePointAt(0)
  if (code !== undefined && char.length === (code > 0xffff ? 2 : 1)) return code
  throw new GrammarError(
    `${taker} takes one code point, but got ${JSON.stringify(char)}. For any other text, use string().`,
  )
}

export function checkedCount(count: number, taker: string): number {
  if (Number.isInteger(count) && count >= 0) return count
  throw new GrammarError(`${taker} takes a whole number, 0 or more, but got ${String(count)}.`)
}
