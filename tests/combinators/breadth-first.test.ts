import * as P from 'fourfold'
import calculator from '../../examples/calculator/grammar.js'
import outline from '../../examples/python-outline/grammar.js'
import { blocks, NESTINGS } from './blocks.js'
import { bracketed, GROUPINGS } from './table.js'

const parses = (parser, input) => [...(P.parseAll(parser, input).value ?? [])]

/** The value of `parser` on each prefix of the input that it matches. */
const prefixes = (parser, input) => parses(parser.thenSkip(P.takeWhile(() => true)), input)

const blank = P.whiteSpace(P.space, P.lineComment('#'), P.blockComment('(*', '*)', { nested: true }))

test.each([
  ['whiteSpace', blank, ' # a\n (* (* *) *) (**) x', undefined],
  ['lineComment', P.lineComment('#'), '## a\nb', undefined],
  ['blockComment', P.blockComment('/*', '*/'), '/* */ */', undefined],
  ['lexeme', P.lexeme(P.many(P.space))(P.many1(P.digit)), '12  3', ['1', '2']],
  ['symbol', P.symbol(blank)('+'), '+  +', '+'],
  ['keyword', P.keyword('if', { ignoreCase: true }), 'IF x', 'if'],
  ['identifier', P.identifier({ part: P.letter.or(P.digit), reserved: ['a'] }), 'ab1 c', 'ab1'],
  ['longestString', P.longestString('<', '<<'), '<<<', '<<'],
  ['operator', P.operator('<', ['<=']), '<<', '<'],
  ['natural', P.natural, '123', 123],
  ['integer', P.integer, '-123', -123],
  ['naturalInBase', P.naturalInBase(16), 'ff', 255],
  ['float', P.float, '1.25e2', 125],
  ['stringLiteral', P.stringLiteral({ quote: '""' }), '""a"b\\n""c""', 'a"b\n'],
  ['endOfLine', P.endOfLine, '\r\n', '\n'],
  ['lineFold', P.lineFold(P.spaces), '\n  a', undefined],
])('%s has one result', (_name, parser, input, value) => {
  expect(prefixes(parser, input)).toEqual([value])
})

test('bounded repetition yields every count within its bounds', () => {
  expect(prefixes(P.capture(P.repeat(1, 3, P.digit)), '1234').sort()).toEqual(['1', '12', '123'])
})

describe('an operator table', () => {
  test.each(GROUPINGS)('gives %s the one parse %s', (input, grouped) => {
    expect(parses(bracketed, input)).toEqual([grouped])
  })

  test('gives each prefix its own value, though they share an accumulator', () => {
    expect(prefixes(bracketed, 'a+b*c**d').sort()).toEqual(['(a+(b*(c**d)))', '(a+(b*c))', '(a+b)', 'a'])
  })

  test('needs no attempt where one operator starts like another', () => {
    const table = [[P.postfix(P.char('+'), (a) => `(${a}+)`)], [P.infixLeft(P.char('+'), (a, b) => `(${a}+${b})`)]]
    expect(parses(P.expression(P.letter, table), 'a++b')).toEqual(['((a+)+b)'])
  })

  test('refuses a chain of operators that do not associate, and says why', () => {
    const { error } = P.parse(P.parallel(bracketed.thenSkip(P.eof)), 'a<b<c')
    expect(error).toMatchObject({ offset: 3, messages: [expect.stringMatching(/not associative/)] })
  })

  test('takes a long chain, calling each callback once', () => {
    let calls = 0
    const add = (a, b) => (calls++, a + b)
    const sum = P.expression(P.natural, [[P.infixRight(P.char('^'), add)], [P.infixNone(P.char('='), add)]])
    expect(P.parse(P.parallel(sum), '1^'.repeat(20_000) + '0')).toSucceedWith(20_000)
    expect(calls).toBe(20_000)
  })
})

test.each(NESTINGS)('%j has the one layout %s, with memo or without', (input, shown) => {
  expect(parses(blocks(), input)).toEqual([shown])
  expect(parses(blocks(P.memo), input)).toEqual([shown])
})

test.each(['c', 'cdefgh'])('a permutation with %s optional has one parse', (keys) => {
  const optional = Object.fromEntries([...keys].map((key) => [key, P.char(key)]))
  const parts = P.permutation({ required: { a: P.string('xa'), b: P.seq(P.char('x'), P.char('b')) }, optional })
  expect(parses(parts, 'xacxb')).toEqual([{ a: 'xa', b: ['x', 'b'], c: 'c' }])
})

test('spans, filters and local state belong to each alternative', () => {
  const lengths = P.spanned(P.many(P.letter)).map(({ start, end }) => end.offset - start.offset)
  const even = P.filter(lengths, (length) => length % 2 === 0, 'odd')
  expect(prefixes(even, 'abcd').sort()).toEqual([0, 2, 4])
  const counted = P.skipMany(P.letter.thenSkip(P.modifyState((n) => n + 1))).skipThen(P.getState())
  expect(prefixes(P.withState(0, counted), 'ab').sort()).toEqual([0, 1, 2])
})

test('an error keeps its context, and nothing is recovered or cut off', () => {
  const pair = P.context('pair', P.seq(P.digit, P.cut(P.digit)))
  const grammar = P.parallel(P.recover(pair, { until: P.char(';'), fallback: null }).or(P.string('1a')))
  expect(P.parse(grammar, '1a')).toSucceedWith('1a')
  const result = P.parse(grammar, '1x;')
  expect(result.errors).toMatchObject([{ offset: 1, context: [{ name: 'pair', offset: 0 }] }])
  expect(result).not.toHaveProperty('partial')
})

test.each([
  [calculator, 'let x = 3! # six\nx != 6 ? 0 : max(x, 2) ^ -1;; x\n'],
  [outline, 'class A:\n  def b():\n    if c:\n      def d(): pass\n  async def e(): (\n)\ndef f(): pass\n'],
])('an example has one parse, the depth-first one: %#', (grammar, input) => {
  expect(parses(grammar, input)).toEqual([P.parseOrThrow(grammar, input)])
})
