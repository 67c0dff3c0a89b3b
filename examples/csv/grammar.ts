// CSV after RFC 4180, and as spreadsheets save it: any line ending, the last one optional, and other separators.

import * as P from 'fourfold'
import { detectSeparator, SAMPLE_LENGTH, type Separator, SEPARATORS } from './separator.js'

export type Csv = string[][]

const quote = P.char('"')

const quotedText = P.foldMany(P.choice(P.regex(/[^"]+/), P.string('""').as('"')), '', (text, more) => text + more)

const quotedField = P.context('quoted field', P.between(quote, quote.label('closing quote'), P.hidden(quotedText)))

/** A line that is empty, or has only spaces, is no record. */
const blankLine = P.regex(/ *[\r\n]| +$/)
const blankLines = P.whiteSpace(blankLine)

/** CSV whose separator is known. */
export function csvWith(separator: Separator): P.Parser<Csv> {
  // Only a field's first character can open quotes. A later quote is text, as in `2" nail`.
  const bareField = P.regex(new RegExp(`(?!")[^${separator}\\r\\n]*`))
  const field = P.hidden(P.choice(quotedField, bareField))
  const record = P.notFollowedBy(P.choice(blankLine, P.eof)).skipThen(P.sepBy1(field, P.char(separator)))
  return blankLines.skipThen(P.sepEndBy(record, P.endOfLine.thenSkip(blankLines))).thenSkip(P.eof)
}

const dialects = new Map(SEPARATORS.map((separator) => [separator, csvWith(separator)]))

/** Excel reads and writes a first line such as `sep=;`. */
const declaredSeparator = P.attempt(P.between(P.string('sep='), P.endOfLine, P.choice(...SEPARATORS.map(P.char))))

const detectedSeparator = P.lookAhead(P.regex(new RegExp(`.{0,${SAMPLE_LENGTH}}`, 's'))).map(detectSeparator)

const csv: P.Parser<Csv> = P.hidden(P.firstOf(declaredSeparator, detectedSeparator)).chain((separator) =>
  dialects.get(separator)!,
)

export default csv
