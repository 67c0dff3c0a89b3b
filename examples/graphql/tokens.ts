// GraphQL's lexical grammar. Every token takes the ignored text after it.

import * as P from 'fourfold'

const comment = P.regex(/#[^\n\r\p{Surrogate}]*/u)

/** Commas and byte-order marks count as white space. */
export const ignored = P.whiteSpace(P.oneOf(' \t\n\r,\ufeff'), comment)

export const token = P.lexeme(ignored)

export const symbol = P.symbol(ignored)

/** No word is reserved: a keyword is a name wherever the grammar does not ask for it. */
export const keyword = <Word extends string>(word: Word): P.Parser<Word> =>
  token(P.keyword(word, { part: P.regex(/\w/) }))

export const word = token(P.regex(/[A-Za-z_]\w*/)).label('name')

export const int = token(P.regex(/-?(?:0|[1-9]\d*)(?![\w.])/))

export const float = token(P.regex(/-?(?:0|[1-9]\d*)(?:\.\d+(?:[eE][+-]?\d+)?|[eE][+-]?\d+)(?![\w.])/))
