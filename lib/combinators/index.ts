export { chainl, chainl1, chainr, chainr1 } from './chains.js'
export { alphaNum, crlf, endOfLine, hexDigit, lower, newline, octDigit, tab, upper } from './characters.js'
export { expression } from './expression.js'
export { aligned, indented, lineFold } from './layout.js'
export { float, type FloatOptions, floatWith, integer, natural, naturalInBase, signed } from './numbers.js'
export { infixLeft, infixNone, infixRight, postfix, prefix, type TableEntry } from './operators.js'
export { option, optional } from './optional.js'
export { type Parts, permutation } from './permutation.js'
export { recover, type RecoveryOptions } from './recovery.js'
export {
  count,
  foldMany,
  many,
  many1,
  many1Till,
  manyTill,
  repeat,
  skipMany,
  skipMany1,
  skipManyTill,
} from './repetition.js'
export { endBy, endBy1, sepBy, sepBy1, sepEndBy, sepEndBy1 } from './separated.js'
export { spanned, type Spanned, type SpanOptions } from './spans.js'
export { withState } from './state.js'
export { stringLiteral, type StringOptions } from './string-literal.js'
export { blockComment, lexeme, lineComment, symbol, whiteSpace } from './white-space.js'
export { identifier, keyword, longestString, operator, type WordOptions } from './words.js'
