// The lines that open an HTTP/1.1 message, after RFC 9112.

import * as P from 'fourfold'

export type Bytes<A> = P.Parser<A, unknown, Uint8Array>

/** A name in lower case, and a value. */
export type Field = readonly [name: string, value: string]

export const crlf: Bytes<unknown> = P.bytes('\r\n')
const space = P.bytes(' ')

/** The head has no encoding, so each byte stands for the character with its code. */
const latin1 = (bytes: Uint8Array): string => bytes.reduce((text, byte) => text + String.fromCharCode(byte), '')

function among(pattern: RegExp): (byte: number) => boolean {
  const table = Array.from({ length: 0x100 }, (_, byte) => pattern.test(String.fromCharCode(byte)))
  return (byte) => table[byte]!
}

/** One or more bytes of a class, as text. */
export function word(pattern: RegExp, label: string): Bytes<string> {
  const test = among(pattern)
  return P.capture(P.seq(P.satisfyByte(test, label), P.takeBytesWhile(test))).map(latin1)
}

export const blanks: Bytes<unknown> = P.takeBytesWhile(among(/[ \t]/))
const text: Bytes<string> = P.takeBytesWhile(among(/[\t -~\x80-\xff]/)).map(latin1)

/** Not `trim`, which would take a no-break space too. */
export function withoutBlanks(value: string): string {
  const isBlank = (at: number): boolean => value[at] === ' ' || value[at] === '\t'
  let start = 0
  let end = value.length
  while (isBlank(start)) start++
  while (end > start && isBlank(end - 1)) end--
  return value.slice(start, end)
}

export const token = (label: string): Bytes<string> => word(/[\w!#$%&'*+.^`|~-]/, label)

const quotedByte = P.choice(
  P.satisfyByte(among(/[\t !#-[\]-~\x80-\xff]/)),
  P.hidden(P.bytes('\\')).skipThen(P.satisfyByte(among(/[\t -~\x80-\xff]/), 'escaped character')),
)

export const quotedString: Bytes<unknown> = P.seq(
  P.bytes('"'),
  P.skipMany(quotedByte),
  P.bytes('"').label('closing quote'),
)

const digit = P.satisfyByte(among(/\d/), 'digit')
const version = P.bytes('HTTP/').skipThen(P.capture(P.seq(P.bytes('1.'), digit)).map(latin1))

export const requestLine = P.struct({
  method: token('method').thenSkip(space),
  target: word(/[!-~]/, 'target').thenSkip(space),
  version: version.thenSkip(crlf),
})

export const statusLine = P.struct({
  version: version.thenSkip(space),
  status: P.capture(P.count(3, digit)).map(latin1).map(Number),
  reason: P.option('', space.skipThen(text)).thenSkip(crlf),
})

const name = token('field name').map((written) => written.toLowerCase())
const line = text.map(withoutBlanks).thenSkip(crlf)

/** A line that starts with a blank continues the one above it. */
const foldedLines = P.sepBy1(line, P.hidden(P.satisfyByte(among(/[ \t]/)))).map((lines) =>
  lines.filter(Boolean).join(' '),
)

const fieldsOf = (value: Bytes<string>): Bytes<Field[]> =>
  P.many(P.seq(name.thenSkip(P.bytes(':')), value)).thenSkip(crlf)

/** Header or trailer fields, and the empty line after them. A server refuses folded lines, and a client joins them. */
export const requestFields = fieldsOf(line)
export const responseFields = fieldsOf(foldedLines)
