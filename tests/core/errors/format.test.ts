import { stripVTControlCharacters } from 'node:util'
import fc from 'fast-check'
import * as P from 'fourfold'
import { depthFirstEngines } from '../../support/engines.js'

const lines = (result, options?) => P.formatError(result.error, options).split('\n')

/** A failure at the end of `before`. */
const failing = (before, after, options?) => P.parse(P.string(before).skipThen(P.digit), before + after, options)

test.each(depthFirstEngines)('the caret is under the fault after a tab and wide characters (%s)', (_name, engine) => {
  const result = P.parse(engine(P.seq(P.char('\t'), P.string('漢字'), P.digit)), '\t漢字?', { source: 'a.txt' })
  expect(result).toFailAt(3, ['digit'])
  expect(lines(result)).toEqual(['a.txt:1:4: unexpected "?"; expected digit', '1 |     漢字?', '  |         ^'])
})

test.each([
  ['ab\t', 4],
  ['漢字\tx\t', 12],
  ['e\u0301', 1],
  ['😀', 2],
  ['❤️', 2],
  ['👨‍👩‍👧', 2],
  ['👍🏽', 2],
  ['🇳🇴', 2],
  ['\u1112\u1161\u11ab', 2],
  ['ｱＡ𝐚', 4],
  ['\x1b', 6],
])('%j takes %i columns', (before, columns) => {
  expect(lines(failing(before, '?'))[2]).toBe(`  | ${' '.repeat(columns)}^`)
})

test('the frame has the line of the error alone, whatever ends it', () => {
  for (const ending of ['\n', '\r\n', '\r'])
    expect(lines(failing(`a${ending}`.repeat(9) + 'b', `${ending}c`)).slice(1)).toEqual(['10 | b', '   |  ^'])
  expect(lines(failing('', ''))).toEqual(['input:1:1: unexpected end of input; expected digit', '1 |', '  | ^'])
})

test('a megabyte line is cut to a window', () => {
  const result = failing('a'.repeat(500_000), '?' + 'b'.repeat(500_000))
  expect(lines(result, { width: 28 }).slice(1)).toEqual(['1 | …aaaaaaaaaaa?bbbbbbbbbb…', '  |             ^'])
  expect(lines(result)[1]).toHaveLength(100)
  expect(lines(failing('漢'.repeat(99), '?'), { width: 28 })[1]).toBe(`1 | …${'漢'.repeat(11)}?`)
})

test('the caret always has the faulty character above it', () => {
  const ascii = fc.string({ unit: fc.constantFrom('a', ' ', '\t', '\0', '\x7f', '\u202e'), size: 'large' })
  const property = fc.property(ascii, ascii, fc.integer({ min: 0, max: 200 }), (before, after, width) => {
    const [, line, caret] = lines(failing(before, `?${after}`), { width })
    expect(line[caret.indexOf('^')]).toBe('?')
    expect(line.length).toBeLessThanOrEqual(Math.max(width, 28))
  })
  fc.assert(property, { seed: 9 })
})

test('nothing that a terminal acts on comes through, from the input or the grammar', () => {
  const hostile = '\x1b[2J\x07\x7f\x9b\u202e\u2028\u200b\ud800'
  const grammar = P.context(hostile, P.string(hostile).skipThen(P.fail(hostile + '\n').label(hostile)))
  const message = lines(P.parse(grammar, `${hostile}\x9b`, { source: hostile }))
  expect(message).toHaveLength(4)
  expect(message.join('')).toMatch(/^[ -~]+$/)
  expect(message[1]).toBe(String.raw`1 | \u001b[2J\u0007\u007f\u009b\u202e\u2028\u200b\ud800\u009b`)
})

test('it lists what was expected, then the messages', () => {
  const grammar = P.choice(P.digit, P.letter, P.char('-'), P.fail('try again'))
  expect(lines(P.parse(grammar, '?'))[0]).toBe('input:1:1: unexpected "?"; expected "-", digit or letter; try again')
  expect(lines(P.parse(P.filter(P.natural, Boolean, 'not zero'), '0'))[0]).toBe('input:1:1: not zero')
  expect(lines(P.parse(P.notFollowedBy(P.eof), ''))[0]).toBe('input:1:1: unexpected end of input')
})

test('contexts follow the frame, innermost first, and five at most', () => {
  const list = P.context('list', P.between(P.char('['), P.char(']'), P.spaces.skipThen(P.lazy(() => list))))
  expect(lines(P.parse(list, '[\n [?')).slice(3)).toEqual([
    'in the list that starts at 2:2',
    'in the list that starts at 1:1',
  ])
  expect(lines(P.parse(list, '['.repeat(1000))).slice(8)).toEqual(['and in others further out'])
})

test('colour is an option, and changes nothing else', () => {
  const { error } = failing('a', '?')
  const colored = P.formatError(error, { color: true })
  expect(colored).toContain('\x1b[1;31m^\x1b[0m')
  expect(stripVTControlCharacters(colored)).toBe(P.formatError(error))
})

test('bytes get an offset and a hex window', () => {
  const bytes = Uint8Array.from({ length: 40 }, (_, index) => 0x68 + index)
  expect(lines(P.parse(P.context('frame', P.takeBytes(20).skipThen(P.byte(0))), bytes))).toEqual([
    'input: offset 20: unexpected 0x7C; expected 0x00',
    '0000000C | 74 75 76 77 78 79 7A 7B 7C 7D 7E 7F 80 81 82 83  tuvwxyz{|}~.....',
    '         |                         ^^',
    'in the frame that starts at offset 0',
  ])
  expect(lines(P.parse(P.byte(0x41).skipThen(P.byte(0)), Uint8Array.of(0x41))).slice(1)).toEqual([
    '00000000 | 41     A',
    '         |    ^^',
  ])
})

test('tokens get their own place and no frame, and a long one is cut', () => {
  const number = P.token(({ type }) => type === 'number', 'number')
  expect(lines(P.parse(number, [{ text: 'if', line: 3, column: 7 }]))).toEqual([
    'input:3:7: unexpected "if"; expected number',
  ])
  expect(lines(P.parse(number, [{ text: 'x'.repeat(1e6) }]))[0].length).toBeLessThan(150)
})

test('an error that has been through JSON prints the same', () => {
  const { error } = failing('a\n\tb', '?')
  expect(P.formatError(JSON.parse(JSON.stringify(error)))).toBe(P.formatError(error))
})

test.each([
  ['unexpected "<="; expected "<"', P.operator('<', ['<', '<=']), '<=1'],
  ['unexpected "iffy"; expected "if"', P.keyword('if'), 'iffy x'],
  ['unexpected "if-"; expected "if"', P.keyword('if', { part: P.char('-') }), 'if-x'],
  ['unexpected "frm"; expected "for" or "from"', P.choice(P.string('for'), P.string('from')), 'frm t'],
  ['unexpected "tru"; expected "true"', P.string('true'), 'tru]'],
  ['unexpected "tru"; expected "true"', P.string('true'), 'tru\ne'],
  ['unexpected "<!-x"; expected "<!--"', P.string('<!--'), '<!-xyz'],
  ['unexpected "\\"😁"; expected "\\"😀"', P.string('"😀'), '"😁!'],
  ['unexpected "x"; expected "true"', P.string('true'), 'xyz'],
  ['unexpected "d"; expected digit', P.digit, 'digit'],
])('what was found differs visibly from every expected literal: %s', (sentence, parser, input) => {
  expect(lines(P.parse(parser, input))[0]).toBe(`input:1:1: ${sentence}`)
})

test('a message stands alone wherever the frame shows what is there', () => {
  const refused = P.letter.skipThen(P.fail('no such file'))
  for (const input of ['a', 'a?', 'a\n', 'a\r\n'])
    expect(lines(P.parse(refused, input))[0]).toBe('input:1:2: no such file')
  for (const input of [Uint8Array.of(9), Uint8Array.of(9, 0xab)])
    expect(lines(P.parse(P.uint8.skipThen(P.fail('too new')), input))[0]).toBe('input: offset 1: too new')
  expect(lines(P.parse(P.fail('no'), ['x']))[0]).toBe('input:1:1: unexpected "x"; no')
  expect(lines(P.parse(P.unexpected('tab').or(P.fail('no')), 'x'))[0]).toBe('input:1:1: unexpected tab; no')
})

test('anything but one error is refused with the mend', () => {
  const result = P.parse(P.digit, 'x')
  for (const wrong of [result, result.errors, undefined, new SyntaxError('x')])
    expect(() => P.formatError(wrong)).toThrow('such as result.error')
})
