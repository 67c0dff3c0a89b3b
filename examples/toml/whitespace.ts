import * as P from 'fourfold'

const spaces = P.whiteSpace(P.oneOf(' \t'))

/** Tokens take the spaces after them, within the line. */
export const token = P.lexeme(spaces)

export const symbol = P.symbol(spaces)

/** A lone carriage return ends no line. It gives `\n` for both forms. */
export const newline = P.choice(P.newline, P.crlf)

// eslint-disable-next-line no-control-regex -- TOML forbids control characters in comments
const comment = P.regex(/#[^\x00-\x08\n-\x1f\x7f\p{Surrogate}]*/u)

/** Any amount of spaces, comments and line breaks. */
export const blank = P.whiteSpace(P.oneOf(' \t\n'), P.crlf, comment)

/** What must follow a pair or a header, and everything up to the next one. */
export const endOfLine = P.seq(P.optional(P.hidden(comment)), newline.or(P.eof).label('end of line'), blank)
