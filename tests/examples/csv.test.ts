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
  ['an empty line', 'a\n\nb\n', [['a'], [''], ['b']]],
  ['spaces, which are kept', ' a , b ', [[' a ', ' b ']]],
  ['quoted separators and quotes', '"a,b","""c"" d"', [['a,b', '"c" d']]],
  ['quoted line breaks, which are kept', '"a\r\nb","\n"\r\n', [['a\r\nb', '\n']]],
  ['records of different lengths', 'a,b\nc', [['a', 'b'], ['c']]],
  ['a byte-order mark', '\ufeff"a",😀', [['a', '😀']]],
  ['UTF-16 with tabs', Buffer.from('\ufeffé\tb\r\n', 'utf16le'), [['é', 'b']]],
  ['semicolons and decimal commas', 'a;b\n1,5;2,5', [['a', 'b'], ['1,5', '2,5']]],
  ['semicolons and a comma in the header', 'a;b, net\n1;2', [['a', 'b, net'], ['1', '2']]],
  ['semicolons and quoted commas', '"a,b";"c,\nd"', [['a,b', 'c,\nd']]],
  ['semicolons after an empty line', '\na;b', [[''], ['a', 'b']]],
  ['bars', 'a|b\n1|2', [['a', 'b'], ['1', '2']]],
  ['commas, when either would do', 'a;b,c', [['a;b', 'c']]],
  ['one column with semicolons in it', 'tags\na;b\nc;d', [['tags'], ['a;b'], ['c;d']]],
  ['a declared separator', 'sep=;\r\na,b;c', [['a,b', 'c']]],
  ['a field that only looks like a declaration', 'sep=,x', [['sep=', 'x']]],
]

const field = fc.string({ unit: fc.constantFrom(...'ab ,;\t|"\r\n😀'), maxLength: 4 })
const table = fc.array(fc.array(field, { minLength: 1, maxLength: 4 }), { maxLength: 4 })

function write(records, separator, lineEnd) {
  const needsQuotes = (text) => /["\r\n]/.test(text) || text.includes(separator)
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

  test('a quote in a bare field is refused, with the mend', () => {
    const result = P.parse(csv, 'pipe,5" long')
    expect(result).toFailAt(6)
    expect(result.error.messages).toEqual([expect.stringContaining('must be in quotes')])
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
