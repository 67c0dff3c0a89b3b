import { GrammarError } from '../core/errors/grammar-error.js'
import { checkedText, nodeOf, parserOf } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'

/** For a parser whose method is about to be called: a mistake then gets its mend, and not a `TypeError`. */
export const checkedParser = <A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> => parserOf(nodeOf(parser))

export function checkedFilledText(text: string, taker: string): string {
  if (checkedText(text, taker) !== '') return text
  throw new GrammarError(`${taker} takes a text of at least one character, but got an empty one.`)
}

/** A string would pass for a list of its characters, which is never what was meant. */
export function checkedList<T>(list: readonly T[], taker: string, what: string): readonly T[] {
  if (Array.isArray(list)) return list as readonly T[]
  throw new GrammarError(`${taker} takes an array of ${what}, but got ${typeof list}.`)
}

/** A bare quote, flag or list would read as no options at all. A number passes, for `words.map(keyword)`. */
export function checkedOptions<Options>(options: Options, taker: string, example: string): Options {
  if (typeof options === 'object' ? options !== null && !Array.isArray(options) : typeof options === 'number')
    return options
  throw new GrammarError(`${taker} takes an object of options, such as ${example}.`)
}
