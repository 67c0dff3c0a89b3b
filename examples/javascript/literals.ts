// Numbers, strings, regular expressions and the three constants.

import * as P from 'fourfold'
import { keyword, token, WORDS } from './tokens.js'
import type { Literal } from './tree.js'

const literal = (value: Literal['value'], raw: string): Literal => ({ type: 'Literal', value, raw })

export const constant = P.choice(
  keyword('null').map((raw) => literal(null, raw)),
  keyword('true').map((raw) => literal(true, raw)),
  keyword('false').map((raw) => literal(false, raw)),
)

const octal = P.regex(/0[0-7]+(?!\d)/).map((raw) => literal(parseInt(raw, 8), raw))

const decimalOrHex = P.regex(/0[xX][\da-fA-F]+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/).map((raw) =>
  literal(Number(raw), raw),
)

export const number = token(P.choice(octal, decimalOrHex).thenSkip(P.notFollowedBy(WORDS.start))).label('number')

const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }

function meaningOf(_escape: string, text: string): string {
  if (/^[xu]/.test(text)) return String.fromCharCode(parseInt(text.slice(1), 16))
  if (/^[0-7]/.test(text)) return String.fromCharCode(parseInt(text, 8))
  return /^[\n\r\u2028\u2029]/.test(text) ? '' : (ESCAPES[text] ?? text)
}

const unescaped = (text: string): string =>
  text.includes('\\') ? text.replace(/\\(x..|u....|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^])/g, meaningOf) : text

const escape = P.char('\\').skipThen(P.regex(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|\r\n|[^xu]/).label('escape sequence'))

function quoted(quote: string): P.Parser<string> {
  const plain = P.regex(new RegExp(`[^${quote}\\\\\\n\\r\\u2028\\u2029]+`))
  return P.capture(
    P.seq(P.char(quote), P.skipMany(P.hidden(P.choice(plain, escape))), P.char(quote).label('closing quote')),
  )
}

export const string = token(P.choice(quoted('"'), quoted("'")))
  .map((raw) => literal(unescaped(raw.slice(1, -1)), raw))
  .label('string')

/** `null` if the pattern or the flags are not valid. */
function regexOf(raw: string): Literal | null {
  const end = raw.lastIndexOf('/')
  const regex = { pattern: raw.slice(1, end), flags: raw.slice(end + 1) }
  if (!/^[gim]*$/.test(regex.flags)) return null
  try {
    return { type: 'Literal', value: new RegExp(regex.pattern, regex.flags), raw, regex }
  } catch {
    return null
  }
}

// Nothing has to tell a regular expression from a division: this is tried only where an operand begins.
const regexText = P.regex(/\/(?:[^\\/[\n\r\u2028\u2029]|\\.|\[(?:[^\\\]\n\r\u2028\u2029]|\\.)*\])+\/[\w$]*/)

export const regularExpression = token(
  P.filter(regexText.map(regexOf), (node) => node !== null, 'this is not a valid regular expression'),
).label('regular expression')
