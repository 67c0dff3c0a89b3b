// The tokens of C99 (6.4), with the spellings that GCC's system headers add.

import * as P from 'fourfold'

export const STORAGE = ['extern', 'static', 'auto', 'register', 'inline', '__inline', '__inline__', '__thread'] as const

export const QUALIFIERS = ['const', 'restrict', 'volatile', '__restrict', '__restrict__', '__volatile__'] as const

// prettier-ignore
export const BASIC_TYPES = [
  'void', 'char', 'short', 'int', 'long', 'float', 'double', 'signed', 'unsigned', '_Bool', '_Complex', '_Imaginary',
  '__signed__', '__int128',
] as const

export const ASSIGNMENTS = ['=', '*=', '/=', '%=', '+=', '-=', '<<=', '>>=', '&=', '^=', '|='] as const

// prettier-ignore
const OTHERS = [
  'break', 'case', 'continue', 'default', 'do', 'else', 'enum', 'for', 'goto', 'if', 'return', 'sizeof', 'struct',
  'switch', 'typedef', 'union', 'while', '__alignof__', '__typeof__', '__builtin_va_arg', '__builtin_offsetof',
  '[', ']', '(', ')', '{', '}', '.', '->', '++', '--', '&', '*', '+', '-', '~', '!', '/', '%', '<<', '>>', '<', '>',
  '<=', '>=', '==', '!=', '^', '|', '&&', '||', '?', ':', ';', '...', ',', '<:', ':>', '<%', '%>',
] as const

const string = P.regex(/L?"[^"\\\n]*(?:\\.[^"\\\n]*)*"/)
const character = P.regex(/L?'(?:[^'\\\n]|\\.)+'/)

const INTEGER = /(?:0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)(?:[uU](?:ll?|LL?)?|(?:ll?|LL?)[uU]?)?/
const DECIMAL = /(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+/
const HEXADECIMAL = /0[xX](?:[\da-fA-F]+\.?[\da-fA-F]*|\.[\da-fA-F]+)[pP][+-]?\d+/
const number = P.regex(new RegExp(`(?:(?:${HEXADECIMAL.source}|${DECIMAL.source})[flFL]?|${INTEGER.source})(?![\\w.])`))

const parenthesised: P.Parser<unknown> = P.rule('parenthesised', () =>
  P.between(P.char('('), P.char(')'), P.skipMany(P.choice(string, P.regex(/[^()"]+/), parenthesised))),
)

/** These tell the compiler things and leave the syntax alone, so they are passed over as comments are. */
const annotation = P.choice(
  P.regex(/__extension__\b/),
  P.regex(/__(?:attribute|asm)(?:__)?\b\s*(?:(?:__volatile__|volatile)\s*)?/).thenSkip(parenthesised),
)

/** A line that starts with `#` is what the preprocessor leaves: a line marker or a pragma. */
export const blank: P.Parser<unknown> = P.whiteSpace(
  P.regex(/\s+/),
  P.lineComment('//'),
  P.blockComment('/*', '*/'),
  P.lineComment('#'),
  annotation,
)

const LITERALS = [...STORAGE, ...QUALIFIERS, ...BASIC_TYPES, ...ASSIGNMENTS, ...OTHERS]

export const token = P.tokenGroup({
  literals: LITERALS,
  patterns: { identifier: P.regex(/[A-Za-z_$][\w$]*/), constant: number.or(character), string },
  skip: blank,
})

export const anyOf = <Text extends (typeof LITERALS)[number]>(...texts: readonly Text[]): P.Parser<Text> =>
  P.choice(...texts.map((text) => token[text] as P.Parser<Text>))

export const inParentheses = <A, S>(parser: P.Parser<A, S>): P.Parser<A, S> => P.between(token['('], token[')'], parser)

export const inBrackets = <A, S>(parser: P.Parser<A, S>): P.Parser<A, S> =>
  P.between(anyOf('[', '<:'), anyOf(']', ':>'), parser)

export const inBraces = <A, S>(parser: P.Parser<A, S>): P.Parser<A, S> =>
  P.between(anyOf('{', '<%'), anyOf('}', '%>'), parser)
