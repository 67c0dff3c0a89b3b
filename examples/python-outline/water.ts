// The Python between the definitions. A line break ends a statement unless it is in a string, in brackets or after a
// backslash, so those are all that must be understood.

import * as P from 'fourfold'

type Water = P.Parser<unknown>

export const comment: Water = P.lineComment('#')
export const lineJoin: Water = P.char('\\').skipThen(P.endOfLine)

const SPECIAL = '()[]{}\'"#\\'

const enclosed = (open: string, piece: Water, close: string): Water =>
  P.string(open).skipThen(P.skipManyTill(P.hidden(piece), P.string(close)))

/** A string with any of the four quotes. `piece` reads a part of its text, given what may not stand there bare. */
const quoted = (piece: (forbidden: string) => Water): Water =>
  P.choice(
    ...['"""', "'''"].map((quote) => enclosed(quote, piece(''), quote)),
    ...['"', "'"].map((quote) => enclosed(quote, piece('\r\n'), quote)),
  )

// In a raw string too, a backslash keeps the next character from ending it.
const escape = P.char('\\').skipThen(P.endOfLine.or(P.anyChar))
const plainString = quoted((forbidden) => P.noneOf(`\\${forbidden}`).or(escape))

/** Since Python 3.12 the code in a field may hold anything, the string's own quotes included. */
const field: Water = P.rule('field', () => {
  const format = P.char(':').skipThen(P.skipMany(P.noneOf('{}').or(field)))
  return enclosed('{', P.choice(P.noneOf(`${SPECIAL}:`), format, special), '}')
})

const formatEscape = P.char('\\').skipThen(P.optional(P.endOfLine.or(P.noneOf('{'))))
const afterFormatPrefix = P.regex(/(?<=(?<!\w)(?:r?[ft]|[ft]r))/i)
const formatString = P.lookAhead(P.oneOf('\'"'))
  .skipThen(afterFormatPrefix)
  .skipThen(quoted((forbidden) => P.choice(P.noneOf(`\\{${forbidden}`), formatEscape, P.string('{{'), field)))

const brackets: Water = P.rule('brackets', () => {
  const piece = P.noneOf(SPECIAL).or(special)
  return P.context('bracket', P.choice(enclosed('(', piece, ')'), enclosed('[', piece, ']'), enclosed('{', piece, '}')))
})

const string = P.rule('string', () => P.context('string', formatString.or(plainString)))

const special: Water = P.choice(brackets, string, comment, lineJoin)

export const restOfLine: Water = P.skipMany1(P.hidden(P.noneOf(`${SPECIAL}\r\n`).or(special))).thenSkip(
  P.endOfLine.or(P.eof),
)
