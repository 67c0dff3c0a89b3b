// What kind of token a piece of text is, where the grammar's author has not said.

export const KINDS = [
  'plain',
  'keyword',
  'bool',
  'null',
  'variableName',
  'propertyName',
  'string',
  'regexp',
  'number',
  'comment',
  'operator',
  'bracket',
  'punctuation',
] as const

/** All but `plain` are named as in `@lezer/highlight`. */
export type Kind = (typeof KINDS)[number]

const BY_NAME: readonly (readonly [Kind, RegExp])[] = [
  ['comment', /(?:^| )comment$/],
  ['string', /(?:^| )string(?: literal)?$/],
  ['regexp', /^(?:regexp?|regular expression)(?: literal)?$/],
  ['number', /(?:^| )(?:number|integer|float|numeral|numeric)(?: literal| in base \d+)?$/],
  ['keyword', /(?:^| )keyword$/],
  ['variableName', /^ident(?:ifier)?$/],
  ['propertyName', /^(?:property name|key)$/],
]

/** For a rule, a label or a context, whether it is called `lineComment`, `line_comment` or `line comment`. */
export function kindOfName(name: string): Kind | undefined {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[-_]/g, ' ').toLowerCase()
  return BY_NAME.find(([, pattern]) => pattern.test(words))?.[0]
}

export const kindOfKeyword = (word: string): Kind =>
  /^(?:true|false)$/i.test(word) ? 'bool' : /^(?:null|nil|none)$/i.test(word) ? 'null' : 'keyword'

export const QUOTES = '"\'`'

/** For text that the grammar read as one token. */
export function kindOfLiteral(text: string): Kind | undefined {
  if (/^[a-z]{0,2}(["'`])[^]*\1$/i.test(text)) return 'string'
  return /^[-+]?\.?\d[\w.+-]*$/.test(text) ? 'number' : undefined
}

export function kindOfSign(text: string): Kind | undefined {
  if (/^[()[\]{}]$/.test(text)) return 'bracket'
  if (/^[,;:.]$/.test(text)) return 'punctuation'
  return /^[-+*/%=<>!&|^~?:.@]{1,4}$/.test(text) ? 'operator' : undefined
}

export const opensComment = (text: string): boolean => /^\s*(?:\/[/*]|#|--|;|%|\(\*|\{-|<!--)/.test(text)
