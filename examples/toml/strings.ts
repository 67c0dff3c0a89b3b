/* eslint-disable no-control-regex -- TOML forbids control characters in strings */

import * as P from 'fourfold'
import { newline } from './whitespace.js'

const ESCAPES = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', '"': '"', '\\': '\\' }

const isScalarValue = (code: number): boolean => code < 0xd800 || (code > 0xdfff && code <= 0x10ffff)

function codePoint(length: number): P.Parser<string> {
  const digits = P.regex(new RegExp(`[0-9a-fA-F]{${length}}`)).label(`${length} hexadecimal digits`)
  const code = digits.map((text) => parseInt(text, 16))
  return P.filter(code, isScalarValue, 'this is not a Unicode scalar value').map(String.fromCodePoint)
}

const escaped = P.choice(
  ...Object.entries(ESCAPES).map(([letter, meaning]) => P.char(letter).as(meaning)),
  P.char('u').skipThen(codePoint(4)),
  P.char('U').skipThen(codePoint(8)),
)

/** A backslash at the end of a line drops the white space up to the next text. */
const lineContinuation = P.regex(/[ \t]*\r?\n/)
  .label('end of line')
  .skipThen(P.whiteSpace(P.oneOf(' \t\n'), P.crlf))
  .as('')

const backslash = P.char('\\')

// The runs of plain text stop at surrogates, which are text only in pairs.
const basicText = P.regex(/[^"\\\x00-\x08\n-\x1f\x7f\ud800-\udfff]+/)
const literalText = P.regex(/[^'\x00-\x08\n-\x1f\x7f\ud800-\udfff]+/)
const astral = P.range('\u{10000}', '\u{10ffff}')

const textOf = (...pieces: P.Parser<string>[]): P.Parser<string> =>
  P.foldMany(P.hidden(P.choice(...pieces, astral)), '', (text, more) => text + more)

const singleLine = (quote: string, ...pieces: P.Parser<string>[]): P.Parser<string> =>
  P.between(P.char(quote), P.char(quote).label('closing quote'), textOf(...pieces))

/** One or two quotes are text, even right before the three that close the string. Line breaks become `\n`. */
function multiLine(quote: string, ...pieces: P.Parser<string>[]): P.Parser<string> {
  const open = P.regex(new RegExp(`${quote}{3}(?:\\r?\\n)?`))
  const innerQuotes = P.regex(new RegExp(`${quote}{1,2}(?!${quote})`))
  const close = P.regex(new RegExp(`${quote}{3,5}`)).label(`closing ${quote.repeat(3)}`)
  const body = textOf(...pieces, newline, innerQuotes)
  return P.context('string', open.skipThen(P.seq(body, close))).map(([text, quotes]) => text + quotes.slice(3))
}

export const singleLineString: P.Parser<string> = P.choice(
  singleLine('"', basicText, backslash.skipThen(escaped)),
  singleLine("'", literalText),
)

export const string: P.Parser<string> = P.choice(
  multiLine('"', basicText, backslash.skipThen(escaped.or(lineContinuation))),
  multiLine("'", literalText),
  singleLineString,
)
