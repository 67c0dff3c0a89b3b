// What the versions of the JSON grammar share: its tokens, after RFC 8259.

import * as P from 'fourfold'

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

export const whitespace: P.Parser<string> = P.regex(/[ \t\n\r]*/)

export const token = <A>(parser: P.Parser<A>): P.Parser<A> => parser.thenSkip(whitespace)

const SIMPLE_ESCAPES = { '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

const codeUnit = P.regex(/[0-9a-fA-F]{4}/)
  .label('four hexadecimal digits')
  .map((digits) => String.fromCharCode(parseInt(digits, 16)))

const escape = P.char('\\').skipThen(
  P.choice(
    P.char('u').skipThen(codeUnit),
    ...Object.entries(SIMPLE_ESCAPES).map(([letter, meaning]) => P.char(letter).as(meaning)),
  ),
)

// eslint-disable-next-line no-control-regex -- JSON forbids exactly these in a string
const unescaped = P.regex(/[^"\\\x00-\x1f]*/)

// Runs of plain text, joined by escapes.
const characters = P.hidden(
  P.chainl1(
    unescaped,
    escape.map((char) => (before, after) => before + char + after),
  ),
)

export const string: P.Parser<string> = P.between(P.char('"'), P.char('"'), characters).label('string')

export const number: P.Parser<number> = P.regex(/-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/)
  .map(Number)
  .label('number')

export const constant: P.Parser<boolean | null> = P.choice(
  P.string('true').as(true),
  P.string('false').as(false),
  P.string('null').as(null),
)

/** Assigning to `__proto__` would set the prototype, where `JSON.parse` makes an ordinary key. */
export function setMember(object: Record<string, Json>, key: string, value: Json): void {
  if (key === '__proto__')
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true })
  else object[key] = value
}

export function objectOf(members: readonly (readonly [string, Json])[]): Json {
  const object: Record<string, Json> = {}
  for (const member of members) setMember(object, member[0], member[1])
  return object
}
