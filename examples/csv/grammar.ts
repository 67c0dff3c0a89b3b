// CSV after RFC 4180, and as spreadsheets save it: any line ending, the last one optional, and other separators.

import * as P from 'fourfold'
import { detectSeparator, type Separator, SEPARATORS } from './separator.js'

export type Csv = string[][]

const quote = P.char('"')

const quotedText = P.foldMany(P.choice(P.regex(/[^"]+/), P.string('""').as('"')), '', (text, more) => text + more)

const quotedField = P.context('quoted field', P.between(quote, quote.label('closing quote'), P.hidden(quotedText)))

const strayQuote = P.hidden(P.lookAhead(quote)).skipThen(
  P.fail('a field that contains a quote must be in quotes, with that quote doubled'),
)

/** CSV whose separator is known. */
export function csvWith(separator: Separator): P.Parser<Csv> {
  const bareField = P.regex(new RegExp(`[^"${separator}\\r\\n]*`))
  const field = P.choice(P.hidden(quotedField), bareField)
  // An empty line is a record of one empty field, but what follows the last line ending is not a line.
  const record = P.notFollowedBy(P.eof).skipThen(P.sepBy1(field, P.char(separator)))
  return P.sepEndBy(record, P.endOfLine).thenSkip(P.eof.or(strayQuote))
}

const dialects = new Map(SEPARATORS.map((separator) => [separator, csvWith(separator)]))

/** Excel reads and writes a first line such as `sep=;`. */
const declaredSeparator = P.attempt(P.between(P.string('sep='), P.endOfLine, P.choice(...SEPARATORS.map(P.char))))

const detectedSeparator = P.lookAhead(P.regex(/.{0,8192}/s)).map(detectSeparator)

const csv: P.Parser<Csv> = P.hidden(P.firstOf(declaredSeparator, detectedSeparator)).chain((separator) =>
  dialects.get(separator)!,
)

export default csv
