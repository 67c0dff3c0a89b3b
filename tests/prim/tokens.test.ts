import * as P from 'fourfold'
import { allEngines } from '../support/engines.js'

const lex = (source) =>
  source.split('\n').flatMap((line, row) =>
    [...line.matchAll(/\d+|\S/g)].map(({ 0: text, index }) => ({
      type: /\d/.test(text) ? 'number' : text,
      text,
      line: row + 1,
      col: index + 1,
    })),
  )

const typed = (type) => P.token((token) => token.type === type, type)
const atom = P.rule('atom', () =>
  P.choice(
    typed('number').map(({ text }) => Number(text)),
    P.between(typed('('), typed(')'), sum),
  ),
)
const sum = P.chainl1(
  atom,
  typed('-').as((a, b) => a - b),
)

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  test("a lexer's output parses", () => {
    expect(P.parse(engine(sum), lex('10 - (4 - 1) - 2'))).toSucceedWith(5)
  })

  test("an error has the token's own place and text", () => {
    const result = P.parse(engine(sum), lex('(1 -\n   )'))
    expect(result).toFailAt(3, ['number', '('])
    expect(result.error).toMatchObject({ line: 2, column: 4, unexpected: '")"' })
  })

  test('at the end of the input, an error has the place of the last token', () => {
    expect(P.parse(engine(sum), lex('\n(1 -')).error).toMatchObject({ line: 2, column: 4, unexpected: 'end of input' })
  })

  test('options place and describe tokens of any shape', () => {
    const tokens = { position: ([, line]) => ({ line, column: 9 }), describe: ([name]) => `<${name}>` }
    const { error } = P.parse(engine(P.token(() => false)), [['p', 4]], { tokens })
    expect(error).toMatchObject({ line: 4, column: 9, unexpected: '<p>' })
  })

  test('anything can be a token, and can be described', () => {
    const input = [undefined, null, 0, Symbol('s'), Object.create(null), { value: Object.create(null) }, 1n]
    expect(P.parse(engine(P.many(P.anyToken())), input)).toSucceedWith(input)
    expect(P.parse(engine(P.capture(P.many(P.anyToken()))), input)).toSucceedWith(input)
    const found = input.map((token) => P.parse(engine(P.token(() => false)), [token]).error.unexpected)
    expect(found).toEqual(['"undefined"', '"null"', '"0"', '"Symbol(s)"', 'token', 'token', '"1"'])
  })

  test('a text parser on tokens is a mistake in the grammar', () => {
    expect(() => P.parse(engine(P.char('a')), ['a'])).toThrow(P.GrammarError)
  })
})
