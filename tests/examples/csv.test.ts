import fc from 'fast-check'
import * as P from 'fourfold'
import grammar, { csvWith } from '../../examples/csv/grammar.js'
import { SEPARATORS } from '../../examples/csv/separator.js'
import { depthFirstEngines } from '../support/engines.js'

// prettier-ignore
const VALID = [
  ['no input', '', []],
  ['a final line ending', 'a,b\r\nc,d\r\n', [['a', 'b'], ['c', 'd']]],
  ['no final line ending', 'a,b\nc,d', [['a', 'b'], ['c', 'd']]],
  ['mixed line endings', 'a\rb\r\nc\nd', [['a'], ['b'], ['c'], ['d']]],
  ['empty fields', ',a,\n"",', [['', 'a', ''], ['', '']]],
  ['an empty line', 'a\n\nb\n', [['a'], ['b']]],
  ['empty lines at both ends', '\r\n\r\na,b\r\n\r\n\rc,d\n\n\n', [['a', 'b'], ['c', 'd']]],
  ['lines of spaces', '  \na;b\n \r\n c;d\n  ', [['a', 'b'], [' c', 'd']]],
  ['one empty field in quotes', '""\n', [['']]],
  ['a quote in a bare field', 'nail,2",5\nbolt,a""b"', [['nail', '2"', '5'], ['bolt', 'a""b"']]],
  ['semicolons after a quote in a bare field', '2";a\n3;b,c', [['2"', 'a'], ['3', 'b,c']]],
  ['spaces, which are kept', ' a , b ', [[' a ', ' b ']]],
  ['quoted separators and quotes', '"a,b","""c"" d"', [['a,b', '"c" d']]],
  ['quoted line breaks, which are kept', '"a\r\nb","\n"\r\n', [['a\r\nb', '\n']]],
  ['records of different lengths', 'a,b\nc', [['a', 'b'], ['c']]],
  ['a byte-order mark', '\ufeff"a",😀', [['a', '😀']]],
  ['UTF-16 with tabs', Buffer.from('\ufeffé\tb\r\n', 'utf16le'), [['é', 'b']]],
  ['semicolons and decimal commas', 'a;b\n1,5;2,5', [['a', 'b'], ['1,5', '2,5']]],
  ['semicolons and a comma in the header', 'a;b, net\n1;2', [['a', 'b, net'], ['1', '2']]],
  ['semicolons and quoted commas', '"a,b";"c,\nd"', [['a,b', 'c,\nd']]],
  ['semicolons after an empty line', '\na;b', [['a', 'b']]],
  ['bars', 'a|b\n1|2', [['a', 'b'], ['1', '2']]],
  ['commas, when either would do', 'a;b,c', [['a;b', 'c']]],
  ['one column with semicolons in it', 'tags\na;b\nc;d', [['tags'], ['a;b'], ['c;d']]],
  ['a declared separator', 'sep=;\r\na,b;c', [['a,b', 'c']]],
  ['a field that only looks like a declaration', 'sep=,x', [['sep=', 'x']]],
]

const field = fc.string({ unit: fc.constantFrom(...'ab ,;\t|"\r\n😀'), maxLength: 4 })
const table = fc.array(fc.array(field, { minLength: 1, maxLength: 4 }), { maxLength: 4 })

function write(records, separator, lineEnd) {
  const needsQuotes = (text) => text.trim() === '' || /["\r\n]/.test(text) || text.includes(separator)
  const show = (text) => (needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text)
  return records.map((record) => record.map(show).join(separator) + lineEnd).join('')
}

describe.each(depthFirstEngines)('CSV on the %s engine', (_name, engine) => {
  const csv = engine(grammar)

  test.each(VALID)('%s', (_case, input, records) => {
    expect(P.parse(csv, input)).toSucceedWith(records)
  })

  test('a quote that is never closed is traced to its field', () => {
    const result = P.parse(csv, 'a,b\nc,"d\ne,f\n')
    expect(result).toFailAt(13, ['closing quote'])
    expect(result.error.context).toEqual([{ name: 'quoted field', offset: 6, line: 2, column: 3 }])
  })

  test.each([18, 19, 20])('a record that the sample cuts off has no vote, among %i', (count) => {
    const row = [`a;${'b'.repeat(455)}`, 'c']
    const rows = Array(count).fill(row)
    expect(P.parse(csv, rows.join('\n'))).toSucceedWith(rows)
  })

  test('a first record that is longer than the sample still shows its separator', () => {
    const row = Array(5000).fill('a')
    expect(P.parse(csv, row.join(';'))).toSucceedWith([row])
  })

  test('text after a closing quote is refused', () => {
    expect(P.parse(csv, 'x,"a"b')).toFailAt(5, ['","', 'end of input', 'end of line'])
  })

  test.each(SEPARATORS)('reads back random tables written with %j', (separator) => {
    const dialect = engine(csvWith(separator))
    const readsBack = (records, lineEnd) => {
      expect(P.parse(dialect, write(records, separator, lineEnd))).toSucceedWith(records)
    }
    fc.assert(fc.property(table, fc.constantFrom('\n', '\r\n', '\r'), readsBack), { seed: 1, numRuns: 200 })
  })
})

test.each(VALID)('CSV with %s has one parse breadth-first', (_case, input, records) => {
  expect([...P.parseAll(grammar, input).value]).toEqual([records])
})
