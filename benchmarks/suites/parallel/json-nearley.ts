import moo from 'moo'
import { NUMBER, objectOf, STRING, unquote } from '../json/tokens.js'
import { appended, first, parserOf } from './nearley.js'

const MARKS = ['{', '}', '[', ']', ',', ':', 'true', 'false', 'null']

const lexer = moo.compile({
  space: { match: /[ \t\n\r]+/, lineBreaks: true },
  number: NUMBER,
  string: STRING,
  ...Object.fromEntries(MARKS.map((mark) => [mark, mark])),
})

const t = (type: string): { type: string } => ({ type })

export default parserOf(lexer, [
  ['value', [t('string')], (parts) => unquote(parts[0].text)],
  ['value', [t('number')], (parts) => Number(parts[0].text)],
  ['value', [t('true')], () => true],
  ['value', [t('false')], () => false],
  ['value', [t('null')], () => null],
  ['value', ['object'], first],
  ['value', ['array'], first],
  ['object', [t('{'), t('}')], () => ({})],
  ['object', [t('{'), 'members', t('}')], (parts) => objectOf(parts[1])],
  ['members', ['member'], (parts) => [parts[0]]],
  ['members', ['members', t(','), 'member'], (parts) => appended(parts[0], parts[2])],
  ['member', [t('string'), t(':'), 'value'], (parts) => [unquote(parts[0].text), parts[2]]],
  ['array', [t('['), t(']')], () => []],
  ['array', [t('['), 'values', t(']')], (parts) => parts[1]],
  ['values', ['value'], (parts) => [parts[0]]],
  ['values', ['values', t(','), 'value'], (parts) => appended(parts[0], parts[2])],
])
