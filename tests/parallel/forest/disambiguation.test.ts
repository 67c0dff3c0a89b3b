// Each feature on the example that Šaikūnas gives for it, and at its edges.

import * as P from 'fourfold'
import { cut } from '../../stream/support.js'
import { depthFirstEngines } from '../../support/engines.js'
import { breadthFirstEngines, show, valuesOf } from '../support.js'

const a = P.char('a')
const b = P.char('b')
const word = P.regex(/[a-z]+/)

describe.each(breadthFirstEngines)('on the %s engine', (_name, { parallel, parseAll }) => {
  const all = (parser, input, options) => valuesOf(parseAll(parser, input, options)).map(show)

  describe('open rules', () => {
    const binary = (precedence, sign, left, right) => ({
      precedence,
      define: (calls) => P.seq(calls[left], P.char(sign), calls[right]),
    })
    const expr = P.openRule('expr', () => [
      binary(10, '+', 'same', 'tighter'),
      binary(20, '*', 'same', 'tighter'),
      binary(25, '^', 'tighter', 'same'),
      binary(5, '=', 'tighter', 'tighter'),
      { precedence: 30, define: () => P.digit },
    ])
    const percent = binary(15, '%', 'same', 'tighter')

    test('precedence and associativity leave one parse', () => {
      expect(all(expr, '0+1*2*3+4^5^6')).toEqual(['((0+((1*2)*3))+(4^(5^6)))'])
      expect(all(expr, '0=1+2')).toEqual(['(0=(1+2))'])
      expect(parseAll(expr, '0=1=2')).toFailAt(3, ['"+"', '"*"', '"^"', 'end of input'])
    })

    test('a level can be named and called, even from a tighter one', () => {
      const expression = P.openRule('expression', () => [
        { precedence: 100, define: () => P.choice(a, P.between(P.char('('), P.char(')'), expression)) },
        { precedence: 90, define: ({ same }) => P.seq(same, P.string('++')) },
        { precedence: 80, define: ({ same }) => P.seq(P.string('++'), same) },
        { precedence: 80, define: () => P.seq(P.char('-'), cast) },
        { precedence: 70, define: ({ same }) => P.seq(P.string('<t>'), same) },
      ])
      const cast = P.level(expression, 70)
      expect(all(expression, '-<t>a++')).toEqual(['(-(<t>(a++)))'])
      expect(all(expression, '++<t>a')).toEqual([])
      expect(all(expression, '++(<t>a)')).toEqual(['(++(<t>a))'])
    })

    test('a member that is added takes its place between the levels', () => {
      expect(all(P.extend(expr, percent).skipThen(expr), '1+2%3*4%5')).toEqual(['(1+((2%(3*4))%5))'])
    })

    test('it holds only on the alternative that added it, and in no other parse', () => {
      const grammar = P.choice(
        P.seq(a, P.extend(expr, percent), P.succeed('with')),
        P.seq(a, a.or(P.succeed('without'))),
      )
      const tagged = P.seq(
        grammar.map((parts) => parts.at(-1)),
        expr,
      )
      expect(all(tagged, 'a1%2')).toEqual(['(with(1%2))'])
      expect(all(tagged, 'a1')).toEqual(['(with1)', '(without1)'])
      expect(all(expr, '1%2')).toEqual([])
    })

    test('a scope takes its members away again, and keeps those from before it', () => {
      const bang = { precedence: 30, define: () => P.char('!') }
      const scope = P.scoped(P.extend(expr, percent).skipThen(expr))
      const grammar = P.extend(expr, bang).skipThen(P.seq(scope, P.char(';'), expr))
      expect(all(grammar, '!%2;!')).toEqual(['((!%2);!)'])
      expect(parseAll(grammar, '1;1%2')).toFailAt(3)
    })

    test('an ambiguity is reported under the name of the rule', () => {
      const loose = P.extend(expr, binary(15, '%', 'same', 'same')).skipThen(expr)
      expect(parseAll(loose, '1%2%3').value.ambiguities()).toMatchObject([{ rule: 'expr', readings: 2 }])
    })
  })

  test('reject keeps a keyword from being an identifier', () => {
    const letters = P.capture(P.many1(P.letter))
    const identifier = P.reject(letters, P.string('if')).thenSkip(P.char(' '))
    expect(all(identifier, 'iffy ')).toEqual(['iffy'])
    expect(all(identifier, 'i ')).toEqual(['i'])
    expect(parseAll(identifier, 'if ').error).toMatchObject({ offset: 0, unexpected: '"if"', expected: [] })
    expect(all(P.many(P.reject(letters, P.string('if'))), 'if')).toEqual(['(if)'])
    expect(valuesOf(parseAll(P.many(P.reject(letters, P.string('if'))), 'if'))).toEqual([['i', 'f']])
  })

  const statementWith = (short, long, sequence = P.seq) => {
    const statement = P.rule('statement', () =>
      P.choice(
        long(sequence(P.char('i'), statement, P.char('e'), statement)),
        short(sequence(P.char('i'), statement)),
        a,
      ),
    )
    return statement
  }
  const same = (parser) => parser
  const inDoStyle = (...parts) =>
    P.gen(function* () {
      const values = []
      for (const part of parts) values.push(yield* part)
      return values
    })

  test('prefer and avoid settle the dangling else', () => {
    expect(all(statementWith(same, same), 'iiaea')).toEqual(['(i(ia)ea)', '(i(iaea))'])
    for (const sequence of [P.seq, inDoStyle]) {
      expect(all(statementWith(P.prefer, same, sequence), 'iiaea')).toEqual(['(i(iaea))'])
      expect(all(statementWith(same, P.avoid, sequence), 'iiaea')).toEqual(['(i(iaea))'])
      expect(all(statementWith(P.prefer, same, sequence), 'iiaeaea')).toEqual(['(i(iaea)ea)'])
    }
  })

  test('they compare alternatives of one span only, whatever state those leave', () => {
    expect(all(P.seq(P.choice(P.prefer(a), P.string('ab')), P.option('', b)), 'ab')).toEqual(['(ab)', '(ab)'])
    expect(all(P.choice(a.skipThen(P.setState(1)).as(1), P.prefer(a.as(2))), 'a', { state: 0 })).toEqual(['2'])
  })

  test('an inner preference is settled before an outer one', () => {
    const inner = P.rule('inner', () => P.choice(a.as('no'), P.prefer(a.as('yes'))).map(String))
    expect(all(P.choice(a.as('outer'), P.prefer(inner)), 'a')).toEqual(['yes'])
    expect(all(P.choice(P.prefer(inner), a.as('outer')), 'a')).toEqual(['yes'])
  })

  test('a greedy repetition leaves nothing for what follows', () => {
    const item = P.rule('A', () => P.choice(a, P.seq(a, b)))
    expect(all(P.seq(P.many(item), a), 'aa')).toEqual(['((a)a)'])
    expect(all(P.seq(P.greedy(P.many(item)), a), 'aa')).toEqual([])
  })

  test('a comment ends at its first terminator', () => {
    const naive = P.seq(P.string('/*'), P.many(P.anyChar), P.string('*/'))
    const dominated = P.seq(P.string('/*'), P.manyTill(P.anyChar, P.string('*/')))
    expect(parseAll(P.many(naive), '/*a*//*b*/').value.count).toBe(2n)
    expect(all(P.many(P.capture(dominated)), '/*a*//*b*/')).toEqual(['(/*a*//*b*/)'])
    expect(parseAll(dominated, '/*a*/b*/')).toFailAt(5)
  })

  test('a token group leaves one reading', () => {
    const token = P.tokenGroup({ literals: ['self', '.', '...'], patterns: { word }, skip: P.spaces })
    const any = P.choice(token.word.as('w'), token.self.as('S'), token['.'].as('1'), token['...'].as('3'))
    expect(all(P.many(any), 'self selfish.... sel')).toEqual(['(Sw31w)'])
    expect(P.parse(parallel(P.seq(token.word, token['.'])), 'a ...')).toFailAt(2, ['"."'])
  })
})

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  test('reject works, and prefer, avoid, greedy and depthFirst change nothing', () => {
    const name = P.reject(word, P.choice(P.string('if'), P.seq(P.char('d'), P.char('o'))))
    expect(P.parse(engine(name), 'dome')).toSucceedWith('dome')
    expect(P.parse(engine(name), 'da')).toSucceedWith('da')
    expect(P.parse(engine(name), 'do').error).toMatchObject({ offset: 0, unexpected: '"do"', expected: [] })
    expect(P.parse(engine(name), '1')).toFailAt(0, ['/[a-z]+/'])
    const first = P.choice(P.avoid(a.as(1)), P.prefer(a.as(2)))
    expect(P.parse(engine(P.depthFirst(P.greedy(P.many(first)))), 'aa')).toSucceedWith([1, 1])
  })

  test('an open rule without left recursion works, and an extension rolls back', () => {
    const letter = P.openRule('letter', () => [{ define: () => a }])
    const withB = P.extend(letter, { define: () => b })
    expect(P.parse(engine(withB.skipThen(P.many(P.memo(letter)))), 'ab')).toSucceedWith(['a', 'b'])
    expect(P.parse(engine(P.attempt(P.seq(withB, P.char('!'))).or(letter)), 'b')).toFailAt(0, ['"!"', '"a"'])
  })

  test('a token group reads each offset once', () => {
    let reads = 0
    const token = P.tokenGroup({ literals: ['if', 'in'], patterns: { name: word.map((text) => (reads++, text)) } })
    const any = P.choice(token.if, token.in, token.name, P.char(' '))
    expect(P.parse(engine(P.many(any)), 'into in it')).toSucceedWith(['into', ' ', 'in', ' ', 'it'])
    expect(reads).toBe(3)
  })
})

test('a token group gives the same tokens wherever a stream is cut', async () => {
  const skip = P.whiteSpace(P.space, P.blockComment('/*', '*/'))
  const token = P.tokenGroup({ literals: ['if', '/', '<', '<<='], patterns: { word, number: P.natural }, skip })
  const tokens = P.many(P.choice(...Object.values(token)))
  const text = 'if iffy/12 /* c */ <<<= <'
  for (const grammar of [tokens, P.parallel(tokens)])
    for (const size of [1, 2, 3])
      expect(await P.parseStream(grammar, cut(text, [size]))).toSucceedWith(['if', 'iffy', '/', 12, '<', '<<=', '<'])
})

test('mistakes in open rules and token groups are named', () => {
  const rule = P.openRule('rule', () => [{ precedence: NaN, define: () => a }])
  expect(() => P.parse(rule, 'a')).toThrow(/precedence must be a finite number/)
  expect(() => P.level(a, 1)).toThrow(/level takes a parser that openRule has given/)
  expect(() => P.extend(rule, a)).toThrow(/define of a member takes a function/)
  expect(() => P.tokenGroup({ literals: ['word'], patterns: { word } })).toThrow(/both a literal and a pattern/)
  expect(() => P.tokenGroup({ literals: [''] })).toThrow(/not empty/)
  expect(() => P.tokenGroup({ patterns: { a: a.thenSkip(P.setState(1)) } })).toThrow(/must only read/)
})
