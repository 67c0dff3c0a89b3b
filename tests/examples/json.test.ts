import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import * as P from 'fourfold'
import doStyle from '../../examples/json/do-style.js'
import combinators from '../../examples/json/grammar.js'
import { depthFirstEngines } from '../support/engines.js'
import { damaged } from './damage.js'
import { searchSize } from '../support/runs.js'

const VALID = [
  'null',
  ' \t\r\ntrue \t\r\n',
  '[false, [], {}, [[ ]], { }]',
  '[0, -0, 1.5, -1e3, 2E+2, 3e-2, 1e999, 12345678901234567890]',
  '"\\" \\\\ \\/ \\b \\f \\n \\r \\t \\u00e9 \\uD83D\\uDE00"',
  '["\\ud800", "\ud800", "😀 漢 \u2028 \x7f"]',
  '{"a": 1, "a": 2, "": 3, "2": 4, "1": 5}',
  '{"constructor": 1, "toString": 2}',
]

const ERRORS = [
  ['', 0, ['"["', '"false"', '"null"', '"true"', '"{"', 'number', 'string']],
  ['[1,]', 3, ['"["', '"false"', '"null"', '"true"', '"{"', 'number', 'string']],
  ['[1 2]', 3, ['","', '"]"']],
  ['{a: 1}', 1, ['"}"', 'string']],
  ['{"a" 1}', 5, ['":"']],
  ['{"a": 1,}', 8, ['string']],
  ['"a\nb"', 2, ['"\\""']],
  ['"\\u12"', 3, ['four hexadecimal digits']],
  ['01', 1, ['end of input']],
  ['[1]\u00a0', 3, ['end of input']],
]

function reference(text) {
  try {
    return { value: JSON.parse(text) }
  } catch {
    return undefined
  }
}

const documents = fc
  .tuple(fc.jsonValue({ maxDepth: 3, stringUnit: 'binary' }), fc.constantFrom('', ' ', '\t'))
  .map(([value, indent]) => JSON.stringify(value, null, indent))

describe.each([
  ['combinators', combinators],
  ['do-style', doStyle],
])('JSON in %s', (_style, grammar) => {
  test.each(VALID)('%j has that one value breadth-first too', (text) => {
    expect([...P.parseAll(grammar, text).value]).toStrictEqual([JSON.parse(text)])
  })

  describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
    const json = engine(grammar)

    test.each(VALID)('%j has the value that JSON.parse gives', (text) => {
      expect(P.parseOrThrow(json, text)).toStrictEqual(JSON.parse(text))
    })

    test.each(ERRORS)('%j fails at %i', (text, offset, expected) => {
      expect(P.parse(json, text)).toFailAt(offset, expected)
    })

    test('__proto__ is an ordinary key', () => {
      const value = P.parseOrThrow(json, '{"__proto__": {"admin": true}}')
      expect(Object.entries(value)).toEqual([['__proto__', { admin: true }]])
      expect(Object.getPrototypeOf(value)).toBe(Object.prototype)
    })

    test('a real file, as text and as UTF-16 with a byte-order mark and CRLF', () => {
      const text = readFileSync('package.json', 'utf8')
      const saved = Buffer.from('\ufeff' + text.replaceAll('\n', '\r\n'), 'utf16le')
      expect(P.parse(json, text)).toSucceedWith(JSON.parse(text))
      expect(P.parse(json, saved)).toSucceedWith(JSON.parse(text))
    })

    test('20,000 nested arrays', () => {
      let depth = 0
      for (let value = P.parseOrThrow(json, '['.repeat(20_000) + ']'.repeat(20_000)); value; value = value[0]) depth++
      expect(depth).toBe(20_000)
    })

    test('agrees with JSON.parse on random documents, whole and damaged', () => {
      const agrees = (text) => {
        const result = P.parse(json, text)
        expect(result.ok ? { value: result.value } : undefined).toEqual(reference(text))
      }
      const texts = fc.oneof(documents, damaged(documents, [...'{}[],:"\\-+.e0 \n\0u']))
      fc.assert(fc.property(texts, agrees), { seed: 1, numRuns: searchSize(500) })
    })
  })
})
