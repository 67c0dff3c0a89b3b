// White space, words and operators. Every token takes the white space and the comments after it.

import * as P from 'fourfold'
import type { Identifier } from './tree.js'

const comment = P.choice(P.regex(/\/\/[^\n\r\u2028\u2029]*/), P.blockComment('/*', '*/'))

const SPACES =
  ' \t\n\r\v\f\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff'

export const space = P.whiteSpace(P.oneOf(SPACES), comment)

export const token = P.lexeme(space)

export const symbol = P.symbol(space)

// Words

const RESERVED = `break case catch class const continue debugger default delete do else enum export extends false finally
  for function if import in instanceof new null return super switch this throw true try typeof var void while with`

const isWordStart = (char: string): boolean => /[\p{ID_Start}$_]/u.test(char)
const isWordPart = (char: string): boolean => /[\p{ID_Continue}$\u200c\u200d]/u.test(char)

const unescaped = (word: string): string =>
  word.includes('\\') ? word.replace(/\\u(.{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))) : word

const wordCharacter = (isAllowed: (char: string) => boolean): P.Parser<string> =>
  P.choice(
    P.satisfy(isAllowed),
    P.filter(P.regex(/\\u[\da-fA-F]{4}/).map(unescaped), isAllowed, 'a name cannot hold this character'),
  )

export const WORDS = { start: wordCharacter(isWordStart), part: wordCharacter(isWordPart) }

export const keyword = <Word extends string>(word: Word): P.Parser<Word> => token(P.keyword(word, WORDS))

const identifierOf = (word: string): Identifier => ({ type: 'Identifier', name: unescaped(word) })

export const identifier = token(P.identifier({ ...WORDS, reserved: RESERVED.split(/\s+/) })).map(identifierOf)

/** After a dot and as a key, a reserved word is a name like any other. */
export const propertyName = token(P.identifier(WORDS)).map(identifierOf).label('property name')

// Line breaks. The previous token has taken the white space, so these look behind, over blanks and comments.

const BREAK = String.raw`[\n\r\u2028\u2029]`
const ONE_LINE_COMMENT = String.raw`/\*(?:(?!\*/).)*\*/`
const LONGER_COMMENT = String.raw`/\*(?:(?!\*/)[^])*?${BREAK}(?:(?!\*/|/\*).)*\*/`
const BREAK_BEHIND = String.raw`(?:${BREAK}|${LONGER_COMMENT})(?:(?!${BREAK})\s|${ONE_LINE_COMMENT})*`

/** Succeeds if the next token is on the line of the previous one. */
export const sameLine = P.hidden(P.regex(new RegExp(`(?<!${BREAK_BEHIND})`)))

/** A semicolon may be left out before a closing brace, at the end of the input and after a line break. */
export const semicolon = P.choice(symbol(';'), P.hidden(P.regex(new RegExp(`(?=\\})|$|(?!;)(?<=${BREAK_BEHIND})`))))

// Operators. The look-aheads keep each from matching the start of a longer token, as `+` would in `+=`.

export const dot = token(P.regex(/\.(?!\d)/)).label('"."')

export const prefixOperator = P.choice(
  token(P.regex(/\+\+|--|[-+!~]/)),
  keyword('typeof'),
  keyword('void'),
  keyword('delete'),
)

export const postfixOperator = token(P.regex(new RegExp(`(?=\\+\\+|--)(?<!${BREAK_BEHIND})(?:\\+\\+|--)`))).label(
  'operator',
)

export const binaryOperatorExceptIn = P.choice(
  token(P.regex(/[=!]==?|&&|\|\||[<>]=|\+(?![+=])|-(?![-=])|[*/%&|^](?!=)|<<(?!=)|<(?!<)|(?:>>>|>>|>)(?![>=])/)),
  keyword('instanceof'),
).label('operator')

export const binaryOperator = P.choice(binaryOperatorExceptIn, keyword('in')).label('operator')

export const assignmentOperator = token(P.regex(/=(?!=)|[-+*/%&|^]=|<<=|>>>?=/)).label('operator')
