import moo from 'moo'
import { appended, first, parserOf } from './nearley.js'

const lexer = moo.compile({
  space: / +/,
  number: /\d+(?:\.\d+)?/,
  newline: { match: '\n', lineBreaks: true },
  ...Object.fromEntries([...'+-*/()'].map((mark) => [mark, mark])),
})

const t = (type: string): { type: string } => ({ type })

export default parserOf(lexer, [
  ['lines', [], () => []],
  ['lines', ['lines', 'sum', t('newline')], (parts) => appended(parts[0], parts[1])],
  ['sum', ['sum', t('+'), 'product'], (parts) => parts[0] + parts[2]],
  ['sum', ['sum', t('-'), 'product'], (parts) => parts[0] - parts[2]],
  ['sum', ['product'], first],
  ['product', ['product', t('*'), 'factor'], (parts) => parts[0] * parts[2]],
  ['product', ['product', t('/'), 'factor'], (parts) => parts[0] / parts[2]],
  ['product', ['factor'], first],
  ['factor', [t('number')], (parts) => Number(parts[0].text)],
  ['factor', [t('('), 'sum', t(')')], (parts) => parts[1]],
  ['factor', [t('-'), 'factor'], (parts) => -parts[1]],
])
