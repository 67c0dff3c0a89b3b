import * as P from 'fourfold'
import { token } from './tokens.js'

const ESCAPES = { '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

const isScalarValue = (code: number): boolean => code < 0xd800 || (code > 0xdfff && code <= 0x10ffff)

const surrogatePair = P.hidden(P.regex(/[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}/)).map((text) =>
  String.fromCharCode(parseInt(text.slice(0, 4), 16), parseInt(text.slice(6), 16)),
)

const code = P.choice(
  P.regex(/[\da-fA-F]{4}/).label('four hexadecimal digits'),
  P.between(P.char('{'), P.char('}'), P.regex(/[\da-fA-F]{1,8}/).label('hexadecimal digits')),
).map((digits) => parseInt(digits, 16))

const scalarValue = P.filter(code, isScalarValue, 'this is not a Unicode scalar value').map(String.fromCodePoint)

const escape = P.char('\\').skipThen(
  P.choice(
    ...Object.entries(ESCAPES).map(([letter, meaning]) => P.char(letter).as(meaning)),
    P.char('u').skipThen(surrogatePair.or(scalarValue)),
  ),
)

// A run of plain text stops at surrogates, which are text only in pairs.
const plain = P.regex(/[^"\\\n\r\ud800-\udfff]+/)
const astral = P.range('\u{10000}', '\u{10ffff}')

const textOf = (...pieces: P.Parser<string>[]): P.Parser<string> =>
  P.foldMany(P.hidden(P.choice(plain, ...pieces, astral)), '', (text, more) => text + more)

export const quotedString = token(P.between(P.char('"'), P.char('"').label('closing quote'), textOf(escape)))

function indentOf(line: string): number {
  let indent = 0
  while (indent < line.length && (line[indent] === ' ' || line[indent] === '\t')) indent++
  return indent
}

/** Drops the blank lines at both ends, and the indentation that all lines but the first have in common. */
function dedent(lines: readonly string[]): string {
  let first = -1
  let last = -1
  let common = Infinity
  for (let index = 0; index < lines.length; index++) {
    const indent = indentOf(lines[index]!)
    if (indent === lines[index]!.length) continue
    if (first < 0) first = index
    last = index
    if (index > 0) common = Math.min(common, indent)
  }
  if (first < 0) return ''
  let text = lines[first]!.slice(first === 0 ? 0 : common)
  for (let index = first + 1; index <= last; index++) text += '\n' + lines[index]!.slice(common)
  return text
}

const tripleQuote = P.string('"""')

const blockLine = textOf(P.string('\\"""').as('"""'), P.char('\\'), P.regex(/"(?!"")/))

const blockLines = P.sepBy1(blockLine, P.hidden(P.endOfLine))

export const blockString = token(
  P.context('block string', P.between(tripleQuote, tripleQuote.label('closing """'), blockLines)).map(dedent),
)
