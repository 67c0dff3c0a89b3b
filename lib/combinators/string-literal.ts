import { complement, fromChars, MAX_CODE_POINT } from '../core/graph/char-set.js'
import type { Parser } from '../core/graph/parser.js'
import { charIn, spanOf } from '../prim/characters.js'
import { capture, hidden, succeed } from '../prim/control.js'
import { filter } from '../prim/errors.js'
import { interning } from '../prim/interning.js'
import { char, string } from '../prim/literals.js'
import { folding, loop } from '../prim/loop.js'
import { single } from '../prim/single.js'
import { between, choice } from '../prim/structure.js'
import { checkedFilledText, checkedOptions } from './arguments.js'
import { hexDigit } from './characters.js'
import { count, skipMany1 } from './repetition.js'

/** How a language writes its strings. */
export interface StringOptions {
  /** What opens and closes the string. The default is `"`. */
  readonly quote?: string | undefined
  /**
   * What may follow a backslash, each with its meaning or a parser that reads on and gives the meaning. The default
   * has `b f n r t v 0 \ / ' "`, the quote, `xHH`, `uHHHH` and `u{H…}`. With `{}` a backslash is an ordinary character.
   */
  readonly escapes?: Readonly<Record<string, string | Parser<string>>> | undefined
  /** Whether the string may hold line breaks. They are kept as written. */
  readonly multiline?: boolean | undefined
}

function usualEscapes(quote: string): NonNullable<StringOptions['escapes']> {
  const hex = (digits: Parser<unknown>): Parser<number> => capture(digits).map((text) => parseInt(text, 16))
  const codePoint = filter(hex(skipMany1(hexDigit)), (code) => code <= MAX_CODE_POINT, 'there is no such code point')
  const textOf = (code: number): string => String.fromCodePoint(code)
  return {
    ...{ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' },
    ...Object.fromEntries(['\\', '/', "'", '"', quote].map((itself) => [itself, itself])),
    x: hex(count(2, hexDigit)).map(textOf),
    u: choice(hex(count(4, hexDigit)), between(char('{'), char('}'), codePoint)).map(textOf),
  }
}

function quoted(quote: string, escapes: StringOptions['escapes'], multiline: boolean): Parser<string> {
  const first = [...quote][0]!
  const meanings = Object.entries(escapes ?? usualEscapes(first))
    .sort(([a], [b]) => b.length - a.length)
    .map(([key, meaning]) => (typeof meaning === 'string' ? string(key).as(meaning) : string(key).skipThen(meaning)))
  const special = first + (meanings.length === 0 ? '' : '\\') + (multiline ? '' : '\r\n')
  const pieces = [spanOf(complement(fromChars(special)), 1)]
  if (meanings.length > 0) pieces.push(hidden(char('\\').skipThen(choice(...meanings))))
  if (quote !== first) pieces.push(charIn(fromChars(first)))
  const text: Parser<string> = loop(choice(...pieces), {
    link: ['until', string(quote)],
    collect: folding(succeed(''), (before, piece: string) => before + piece),
  })
  return single(string(quote).skipThen(text).label('string'))
}

const usualQuoted: (quote: string) => Parser<string> = /* @__PURE__ */ interning((quote) =>
  quoted(quote, undefined, false),
)

/**
 * A string in quotes, giving its text with the escapes resolved. It fails having consumed input on an unknown escape
 * or a missing closing quote.
 *
 * @example
 * P.parseOrThrow(P.stringLiteral(), String.raw`"a\t\u{1F600}"`) // => 'a\t😀'
 * P.parseOrThrow(P.stringLiteral({ quote: "'", escapes: {} }), String.raw`'C:\temp'`) // => 'C:\\temp'
 */
export function stringLiteral(options: StringOptions = {}): Parser<string> {
  const { quote = '"', escapes, multiline = false } = checkedOptions(options, 'stringLiteral', `{ quote: "'" }`)
  checkedFilledText(quote, 'stringLiteral')
  return escapes === undefined && !multiline ? usualQuoted(quote) : quoted(quote, escapes, multiline)
}
