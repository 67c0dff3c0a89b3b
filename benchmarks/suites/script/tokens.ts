import * as P from 'fourfold'
import { KEYWORDS, literal, OPERATORS } from './tree.js'

export const space = P.whiteSpace(P.oneOf(' \t\r\n'), P.lineComment('#'))
export const token = P.lexeme(space)
export const symbol = P.symbol(space)
export const keyword = (word: string): P.Parser<string> => token(P.keyword(word))
export const operator = (text: string): P.Parser<string> =>
  KEYWORDS.includes(text) ? keyword(text) : token(P.operator(text, OPERATORS))
export const name = token(P.identifier({ reserved: KEYWORDS }))

export const constant = P.choice(
  token(P.regex(/\d+(?:\.\d+)?/).map(Number)),
  token(P.between(P.char('"'), P.char('"'), P.regex(/[^"\n]*/))),
  keyword('true').as(true),
  keyword('false').as(false),
  keyword('nil').as(null),
).map(literal)
