import * as P from 'fourfold'
import { collect } from '../stream/support.js'
import { allEngines } from '../support/engines.js'

const blank = P.whiteSpace(P.space, P.lineComment('#'))
const token = P.lexeme(blank)
const symbol = P.symbol(blank)
const name = token(P.identifier())
const tight = (parser) => P.spanned(parser, { tight: true })
const placeOf = ({ line, column }) => `${line}:${column}`
const rangeOf = ({ start, end }) => `${placeOf(start)}-${placeOf(end)}`

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  describe('a tight span', () => {
    const statement = P.seq(name, symbol(';'))

    test.each([
      ['a sequence', statement],
      ['a rule', P.rule('statement', () => statement)],
      ['a chain', name.chain(() => symbol(';'))],
      ['a compiled part', P.compile(statement)],
      ['a breadth-first part', P.parallel(statement)],
      ['a lexeme in a lexeme', token(P.seq(name, P.symbol(P.spaces)(';')))],
      ['a part that looks ahead', statement.thenSkip(P.optional(P.lookAhead(name))).thenSkip(P.optional(symbol('!')))],
      [
        'a do-block',
        P.gen(function* () {
          yield* name
          yield* symbol(';')
        }),
      ],
    ])('of %s ends at its last token', (_what, parser) => {
      const spans = P.parseOrThrow(engine(P.many(P.depthFirst(tight(parser)))), 'a ; # one\n\n\nbc;\n')
      expect(spans.map(rangeOf)).toEqual(['1:1-1:4', '4:1-4:4'])
    })

    test('nests, keeps what is no lexeme, and never runs backwards', () => {
      const list = P.rule('list', () => tight(name.or(P.between(symbol('('), symbol(')'), P.many(list)))))
      const outer = P.parseOrThrow(engine(list), '( a ( ) )  ')
      expect([outer, ...outer.value].map(rangeOf)).toEqual(['1:1-1:10', '1:3-1:4', '1:5-1:8'])
      expect(rangeOf(P.parseOrThrow(engine(tight(P.seq(name, P.string('- ')))), 'a - '))).toBe('1:1-1:5')
      const [, empty] = P.parseOrThrow(engine(tight(P.seq(name, tight(P.optional(name))))), 'a  ').value
      expect(rangeOf(empty)).toBe('1:4-1:4')
    })

    test('is not misled by what memo has cached', () => {
      const cached = P.memo(statement)
      expect(rangeOf(P.parseOrThrow(engine(P.lookAhead(cached).skipThen(tight(cached))), 'a;  '))).toBe('1:1-1:3')
    })

    test('is the same in a stream', async () => {
      const text = 'a ; # one\n\n\nbc;\n'.repeat(300)
      const whole = P.parseOrThrow(P.many(tight(statement)), text)
      const results = await collect(P.parseEach(engine(tight(statement)), text.match(/[^]{1,7}/g)))
      expect(results.map(({ value }) => value)).toEqual(whole)
    })
  })

  describe('over tokens', () => {
    const any = P.anyToken()

    test.each([
      [{ text: 'let', line: 2, col: 4 }, '2:4-2:7'],
      [{ value: 'let', line: 2, column: 4 }, '2:4-2:7'],
      [{ image: '`a\r\n😀`', startLine: 2, startColumn: 4 }, '2:4-3:3'],
      [{ startLine: 2, startColumn: 4, endLine: 2, endColumn: 6 }, '2:4-2:7'],
    ])('a span ends with its last token, %j', (first, range) => {
      const grammar = engine(P.spanned(any).thenSkip(P.optional(any)))
      expect(rangeOf(P.parseOrThrow(grammar, [first]))).toBe(range)
      expect(rangeOf(P.parseOrThrow(grammar, [first, { text: 'x', line: 9, col: 1 }]))).toBe(range)
    })

    test('the options can say where a token ends, and a span of no token is empty', () => {
      const tokens = { position: ([line]) => ({ line, column: 1 }), end: ([, line]) => ({ line, column: 5 }) }
      const grammar = engine(P.seq(P.spanned(any), P.spanned(P.succeed(0))).thenSkip(any))
      expect(
        P.parseOrThrow(
          grammar,
          [
            [1, 2],
            [4, 4],
          ],
          { tokens },
        ).map(rangeOf),
      ).toEqual(['1:1-2:5', '4:1-4:1'])
    })

    test('the layout parsers go by columns', async () => {
      const lex = (text) =>
        text.split('\n').map((row, at) => ({ text: row.trim(), line: at + 1, col: row.search(/\S/) + 1 }))
      const item = P.rule('item', () =>
        P.seq(
          any.map(({ text }) => text),
          P.option([], P.indented(P.aligned(item))),
        ),
      )
      const grammar = engine(P.aligned(item))
      const tokens = lex('a\n b\n  c\n d\ne')
      const tree = [
        [
          'a',
          [
            ['b', [['c', []]]],
            ['d', []],
          ],
        ],
        ['e', []],
      ]
      expect(P.parse(grammar, tokens)).toSucceedWith(tree)
      expect(await P.parseStream(grammar, tokens.map((each) => [each]).values())).toSucceedWith(tree)
      expect(P.parse(grammar, lex('a\n  b\n c')).error).toMatchObject({
        line: 3,
        expected: expect.arrayContaining(['indentation of 2']),
      })
    })
  })

  test('start says where a text begins in its file', async () => {
    const grammar = engine(P.seq(P.position, P.sepBy(P.digit, P.newline)))
    const options = { start: { line: 40, column: 9 } }
    expect(P.parse(grammar, '1?', options).error).toMatchObject({ offset: 1, line: 40, column: 10 })
    expect(P.parse(grammar, '1\n?', options).error).toMatchObject({ offset: 2, line: 41, column: 1 })
    for (const text of ['1', '\ufeff1?', '1\n?'])
      expect(await P.parseStream(grammar, [...text].values(), options)).toEqual(P.parse(grammar, text, options))
  })
})
