/* eslint-disable no-control-regex -- TOML forbids control characters */

import * as P from 'fourfold'

const spaces = P.whiteSpace(P.oneOf(' \t'))

/** Tokens take the spaces after them, within the line. */
export const token = P.lexeme(spaces)

export const symbol = P.symbol(spaces)

/** A lone carriage return ends no line. It gives `\n` for both forms. */
export const newline = P.choice(P.newline, P.crlf)

const comment = P.regex(/#[^\x00-\x08\n-\x1f\x7f\p{Surrogate}]*/u)

/** Any amount of spaces, comments and line breaks. */
export const blank = P.whiteSpace(P.oneOf(' \t\n'), P.crlf, comment)

const strayControl = P.hidden(P.lookAhead(P.regex(/[\x00-\x1f\x7f]/))).skipThen(
  P.fail('control characters are not allowed here, and a line ends with LF or CRLF'),
)

/** The end of the input, with a hint if what stands in its way is hard to see. */
export const end = P.eof.or(strayControl)

/** What must follow a pair or a header, and everything up to the next one. */
export const endOfLine = P.seq(P.optional(P.hidden(comment)), newline.or(end).label('end of line'), blank)
