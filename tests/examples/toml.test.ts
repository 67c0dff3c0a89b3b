import * as P from 'fourfold'
import grammar from '../../examples/toml/grammar.js'
import { DateTime } from '../../examples/toml/values.js'
import { depthFirstEngines } from '../support/engines.js'

const VALUES = [
  ['"a\tb \\b\\t\\n\\f\\r\\"\\\\ \\u00e9 \\U0001F600 😀 #"', 'a\tb \b\t\n\f\r"\\ é 😀 😀 #'],
  ['\'C:\\new "😀"\'', 'C:\\new "😀"'],
  ['""', ''],
  ['""""""', ''],
  ['"""\n\na\r\nb"""', '\na\nb'],
  ['"""a \\ \t\r\n \r\n\n  b\\\n"""', 'a b'],
  ['"""""a""b""\\""""""', '""a""b"""""'],
  ["'''\r\n'a\\n''b\\\n'''''", "'a\\n''b\\\n''"],
  ['[+1, -17, 1_000, -0, 0xdead_BEEF, 0o07_7, 0b1_0]', [1, -17, 1000, 0, 0xdeadbeef, 0o77, 2]],
  ['[9007199254740991, +9_007_199_254_740_992]', [2 ** 53 - 1, 2n ** 53n]],
  ['[-9223372036854775808, 0x7fffffffffffffff]', [-(2n ** 63n), 2n ** 63n - 1n]],
  ['[1.5, -0.0, 1e06, +1_0.0_1E-0_1, 1e30]', [1.5, -0, 1e6, 1.001, 1e30]],
  ['[inf, +inf, -inf, nan, -nan]', [Infinity, Infinity, -Infinity, NaN, NaN]],
  ['[true, false]', [true, false]],
  ['2000-02-29t23:59:60.123456z', new DateTime('offset date-time', '2000-02-29T23:59:60.123456Z')],
  ['0001-01-01 00:00:00-07:30', new DateTime('offset date-time', '0001-01-01T00:00:00-07:30')],
  ['2024-02-29T07:32:00', new DateTime('local date-time', '2024-02-29T07:32:00')],
  ['2024-12-31 # no time', new DateTime('local date', '2024-12-31')],
  ['07:32:00.5', new DateTime('local time', '07:32:00.5')],
  ['[ # one\r\n 1 # two\n , [ ], "x",\n]', [1, [], 'x']],
  ['{ a.b = 1, a.c = [\n2], d = {} }', { a: { b: 1, c: [2] }, d: {} }],
]

const BAD_VALUES = [
  ...['', '"a', '"a\nb"', '"\\e"', '"\\x41"', '"\\/"', '"\\uD800"', '"\\U00110000"', '"\x7f"', '"\ud800"', "'\0'"],
  ...['"""a""""""', "'''a''''''", '"""a\rb"""', "'''a\rb'''", '"""a\\ b"""', '"""a\\\n\rb"""'],
  ...['01', '+0x1', '0X1', '0x_1', '0o8', '0b2', '1__0', '1_', '_1', '--1', '0_0'],
  ...['.5', '5.', '1.e2', '1e', '1e_1', '1_.0', '1._0', '01.5', '1e1.5', 'Inf', 'NaN', 'True', 'truer'],
  ...['1900-02-29', '2023-04-31', '2023-13-01', '2023-00-01', '2023-01-00', '2023-1-01', '2023-01-01T'],
  ...['24:00:00', '00:60:00', '00:00:61', '07:32', '07:32:00.', '07:32:00Z', '2023-01-01T00:00:00+24:00'],
  ...['[,]', '[1,,2]', '[1 2]', '[1\r]', '{a = 1,}', '{a = 1\n}', '{\na = 1}', '{a = 1 # c\n}'],
]

const DOCUMENTS = [
  ['', {}],
  ['\ufeff # é😀\t\r\n\r\n\ta=1#', { a: 1 }],
  [`a-b_1 = 1\n"" = 2\n'c.d' . "\\u0065" = 3\n3.14 = 4`, { 'a-b_1': 1, '': 2, 'c.d': { e: 3 }, 3: { 14: 4 } }],
  ['a.x = 1\nb = 2\na.y = 3', { a: { x: 1, y: 3 }, b: 2 }],
  ['[ a . b ] # c\nx = 1\n[a]\ny = 2', { a: { b: { x: 1 }, y: 2 } }],
  ['[a]\nb.c = 1\n[a.b.d]\n[[a.b.e]]', { a: { b: { c: 1, d: {}, e: [{}] } } }],
  ['[a.b.c]\n[a]\nb.d = 1', { a: { b: { c: {}, d: 1 } } }],
  ['[[a]]\n[a.b]\n[[a.c]]\n[[ a ]]\n[a.b]\nx = 1', { a: [{ b: {}, c: [{}] }, { b: { x: 1 } }] }],
  ['[[a.b]]\n[a]\nx = 1', { a: { b: [{}], x: 1 } }],
  ['toString = 1\n[valueOf.x]', { toString: 1, valueOf: { x: {} } }],
]

/** `^` marks where the error is. */
const CONFLICTS = [
  ['a = 1\n^"a" = 2\nb = 3', 'a is already defined'],
  ['[t]\n"x y".b = 1\n  ^"x y".b = 2', '"x y".b is already defined'],
  ['t = [{ a = 1, ^a = 2 }]', 'a is already defined'],
  ['a = false\n^a.b = 2', 'a is already defined, so this key cannot add to it'],
  ['a = {}\n^a.b = 2', 'a is already defined, so this key cannot add to it'],
  ['t = { a = {}, ^a.b = 2 }', 'a is already defined, so this key cannot add to it'],
  ['a = { b.c = 1 }\n[^a.b.d]', 'a is already defined, so this key cannot add to it'],
  ['a = [{}]\n[^a.b]', 'a is already defined, so this key cannot add to it'],
  ['a = []\n[[^a]]', 'a is already defined'],
  ['a.b = 1\n^a = {}', 'a is already defined as a table of dotted keys'],
  ['a.b = 1\n[^a]', 'a is already defined as a table of dotted keys'],
  ['[a.b.c]\n[a]\nb.d = 1\n[^a.b]', 'a.b is already defined as a table of dotted keys'],
  ['[a]\n[b]\n[^a]', 'a is already defined as a table with a header'],
  ['[a.b]\n[a]\n[^a]', 'a is already defined as a table with a header'],
  ['[a]\n[[^a]]', 'a is already defined as a table with a header'],
  ['[a.b]\n[a]\n^b.c = 1', 'b is already defined as a table with a header, so this key cannot add to it'],
  ['[a.b]\n[[^a]]', 'a is already defined as a parent of a header'],
  ['[[a]]\n[^a]', 'a is already defined as an array of tables'],
  ['[[a.b]]\n[a]\n^b.c = 1', 'b is already defined as an array of tables, so this key cannot add to it'],
  ['__proto__ = 1\n^__proto__ = 2', '__proto__ is already defined'],
  ['a = 1\nb = ^2023-02-29', 'there is no date 2023-02-29'],
  ['a = 2023-02-28 ^25:00:00', 'there is no time 25:00:00'],
  ['a = "\\u^DFFF"', 'this is not a Unicode scalar value'],
]

const SYNTAX_ERRORS = [
  ['a = ^yes', ['value']],
  ['a ^b = 1', ['"."', '"="']],
  ['a = 1 ^b = 2', ['end of line']],
  ['a = 1^\rb = 2', ['end of line']],
  ['a = 1 # ^\x07', ['end of line']],
  ['a = "b^\n"', ['closing quote']],
  ['a = [1 ^2]', ['","', '"]"']],
  ['[a.^]', ['key']],
  ['[[a^] ]', ['"."', '"]]"']],
  ['[a] ^b = 1', ['end of line']],
  ['a = 1\n^= 2', ['end of input', 'key', 'table header']],
]

describe.each(depthFirstEngines)('TOML on the %s engine', (_name, engine) => {
  const toml = engine(grammar)

  test.each(VALUES)('the value %j', (text, value) => {
    expect(P.parseOrThrow(toml, `v = ${text}`)).toStrictEqual({ v: value })
  })

  test.each(BAD_VALUES)('%j is not a value', (text) => {
    expect(P.parse(toml, `v = ${text}`).ok).toBe(false)
  })

  test.each(DOCUMENTS)('the document %j', (text, table) => {
    expect(P.parseOrThrow(toml, text)).toStrictEqual(table)
  })

  test.each(CONFLICTS)('%j: %s', (marked, message) => {
    const result = P.parse(toml, marked.replace('^', ''))
    expect(result).toFailAt(marked.indexOf('^'), [])
    expect(result.error.messages).toEqual([message])
  })

  test.each(SYNTAX_ERRORS)('%j expects %j', (marked, expected) => {
    expect(P.parse(toml, marked.replace('^', ''))).toFailAt(marked.indexOf('^'), expected)
  })

  test.each(['a = 1\rb = 2', '# a\rb = 2'])('%j gets a hint about line endings', (text) => {
    expect(P.parse(toml, text).error.messages).toEqual([expect.stringContaining('LF or CRLF')])
  })

  test('a string that is never closed is traced to its start', () => {
    const result = P.parse(toml, 'a = [\n  """b\n]\n')
    expect(result).toFailAt(15, ['closing """'])
    expect(result.error.context).toMatchObject([
      { name: 'string', line: 2, column: 3 },
      { name: 'array', line: 1, column: 5 },
    ])
  })

  test.each([
    ['__proto__ = { admin = true }', '{"__proto__":{"admin":true}}'],
    ['__proto__.admin = true', '{"__proto__":{"admin":true}}'],
    ['[__proto__]\nadmin = true', '{"__proto__":{"admin":true}}'],
    ['[[__proto__]]\nadmin = true', '{"__proto__":[{"admin":true}]}'],
    ['[constructor.prototype]\nadmin = true', '{"constructor":{"prototype":{"admin":true}}}'],
  ])('%j has ordinary keys', (text, json) => {
    const table = P.parseOrThrow(toml, text)
    expect(JSON.stringify(table)).toBe(json)
    expect(table.admin).toBeUndefined()
  })

  test('a date is its text in JSON and in a string', () => {
    const { day } = P.parseOrThrow(toml, 'day = 2024-02-29')
    expect([JSON.stringify(day), String(day)]).toEqual(['"2024-02-29"', '2024-02-29'])
  })

  test.each([
    ['arrays', `a = ${'[{ a = '.repeat(5000)}1${' }]'.repeat(5000)}`, (table) => table.a?.[0]],
    ['dotted keys', `${'a.'.repeat(5000)}b = 1`, (table) => table.a],
  ])('5,000 levels of %s', (_kind, text, inner) => {
    let depth = 0
    for (let table = inner(P.parseOrThrow(toml, text)); table !== undefined; table = inner(table)) depth++
    expect(depth).toBe(5000)
  })
})

test.each([...DOCUMENTS, ...VALUES.map(([text, v]) => [`v = ${text}`, { v }])])(
  'the TOML %j has one parse breadth-first',
  (text, table) => {
    expect([...P.parseAll(grammar, text).value]).toStrictEqual([table])
  },
)
