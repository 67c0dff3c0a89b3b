import * as P from 'fourfold'
import { breadthFirstEngines, chartWithout, figuresOf, show, valuesOf, without } from '../support.js'

const a = P.char('a')
const b = P.char('b')
const plus = P.char('+')
const terms = (count) => Array(count).fill('a').join('+')
const sums = P.rule('E', () => P.choice(P.seq(sums, plus, sums), a))

const spans = (result) =>
  result.value.ambiguities().map(({ rule, start, end, readings }) => [rule, start.offset, end.offset, readings])

describe.each(breadthFirstEngines)('on the %s engine', (_name, { parallel, parseAll }) => {
  const all = (parser, input, options) => valuesOf(parseAll(parser, input, options)).map(show)

  test('left recursion may be direct, indirect or hidden', () => {
    const direct = P.lazy(() => P.choice(P.seq(direct, a), b))
    const first = P.lazy(() => P.choice(P.seq(second, a), b))
    const second = P.lazy(() => P.choice(P.seq(first, plus), first))
    const hidden = P.lazy(() => P.choice(P.seq(P.option('', plus), hidden, a), b))
    expect(all(direct, 'baa')).toEqual(['((ba)a)'])
    expect(all(first, 'b+aa')).toEqual(['(((b+)a)a)'])
    expect(all(hidden, '+baa')).toEqual(['(+(ba)a)', '((+ba)a)'])
  })

  test('a do-block may be left-recursive, with no rule around it and its parsers built inside', () => {
    const difference = P.gen(function* () {
      const left = yield* P.choice(difference, P.natural)
      yield* P.char('-')
      return left - (yield* P.natural)
    })
    expect(all(difference, '9-3-2')).toEqual(['4'])
  })

  test('a rule is entered once for each offset and state', () => {
    const entries = []
    const probe = P.primitive(({ offset, user }, _cok, _cerr, eok) => (entries.push([offset, user]), eok(null)))
    const shared = P.rule('shared', () => probe.skipThen(a))
    const grammar = P.choice(P.seq(shared, b), P.seq(shared, a), P.setState(1).skipThen(P.seq(shared, b)))
    expect(parseAll(grammar, 'ab', { state: 0 }).value.count).toBe(2n)
    expect(entries.sort()).toEqual([
      [0, 0],
      [0, 1],
    ])
  })

  test('recursion on both sides is ambiguous', () => {
    const quotient = P.rule('E', () =>
      P.choice(
        P.seq(quotient, P.char('/'), quotient).map(([x, , y]) => x / y),
        P.natural,
      ),
    )
    expect(all(quotient, '8/4/2')).toEqual(['1', '4'])
    expect(spans(parseAll(quotient, '8/4/2'))).toEqual([['E', 0, 5, 2]])
  })

  test('empty rules count every way', () => {
    const nothing = P.rule('N', () => P.succeed(0))
    const option = P.rule('O', () => P.choice(P.char('x'), nothing))
    expect(all(P.seq(option, option, option), 'x')).toEqual(['(x00)', '(0x0)', '(00x)'])
  })

  test('ambiguous white space takes polynomial work, and is found', () => {
    const gap = P.many(P.char(' '))
    const term = P.rule('T', () => P.seq(gap, P.char('t'), gap))
    const all = P.rule('E', () => P.choice(P.seq(all, gap, P.char('&'), gap, term), term))
    const result = parseAll(all, Array(40).fill('t').join(' & '))
    expect(result.value.count).toBe(4n ** 39n)
    expect(spans(result)[0]).toEqual(['E', 0, 2, 2])
  })

  test('a count is exact, and builds no value; the first parse builds only itself', () => {
    let built = 0
    const counted = P.rule('E', () =>
      P.choice(
        P.seq(counted, plus, counted).map(() => built++),
        a,
      ),
    )
    const { value } = parseAll(counted, terms(51))
    expect(value.count).toBe(1978261657756160653623774456n)
    expect(built).toBe(0)
    value[Symbol.iterator]().next()
    expect(built).toBe(50)
  })

  test('the parses can be gone through twice', () => {
    const { value } = parseAll(sums, terms(4))
    expect(new Set([...value].map(show)).size).toBe(5)
    expect([...value]).toEqual([...value])
  })

  test('no callback runs for an alternative that dies, even in a deterministic stretch', () => {
    const calls = []
    const noted = P.between(a, a, P.many(b.map((x) => calls.push(x))))
    expect(parseAll(P.choice(P.seq(noted, plus), P.string('abba-')), 'abba-').ok).toBe(true)
    expect(calls).toEqual([])
  })

  test('the worst case is cubic, however the sequences nest', () => {
    const some = P.many(a)
    const nested = P.seq(some, P.seq(some, P.seq(some, P.seq(some, P.seq(some, some)))))
    const triples = P.lazy(() => P.choice(P.seq(triples, triples, triples), P.seq(triples, triples), a))
    for (const grammar of [nested, triples]) {
      const [short, long] = [20, 40].map((length) => figuresOf(() => parseAll(grammar, 'a'.repeat(length))).work)
      expect(long).toBeLessThan(short * 8.5)
    }
  })

  test('a parse in which a rule contains itself over the same span is left out', () => {
    const self = P.rule('S', () => P.choice(P.seq(self), a))
    const first = P.rule('A', () => P.choice(P.seq(second), a))
    const second = P.rule('B', () => P.choice(P.seq(first), a))
    const padded = P.rule('P', () => P.choice(P.seq(padded, padded), a, P.succeed('')))
    const block = P.rule('G', () =>
      P.choice(
        P.gen(function* () {
          return [yield* block]
        }),
        a,
      ),
    )
    const alias = P.lazy(() => alias)
    expect(all(self, 'a')).toEqual(['a'])
    expect(all(first, 'a')).toEqual(['(a)', 'a'])
    expect(all(padded, 'aa')).toEqual(['(aa)'])
    expect(all(block, 'a')).toEqual(['a'])
    expect(parseAll(alias, 'a')).toFailAt(0)
  })

  test('left recursion that would have to know its own result is a mistake in the grammar', () => {
    const biased = P.rule('biased', () => P.firstOf(P.seq(biased, a), b))
    expect(() => parseAll(biased, 'ba')).toThrow(/Left recursion in rule "biased".*Use choice/)
  })

  test('so is left recursion that never calls the same parser twice', () => {
    const fresh = () => P.lazy(() => P.choice(P.seq(fresh(), a), b))
    expect(() => parseAll(P.succeed(0).chain(fresh), 'ba', { maxDepth: 20_000 })).toThrow(/builds a new parser/)
  })

  test('ambiguity can be an error, which no alternative catches', () => {
    const strict = P.char('=').skipThen(parallel(sums, { ambiguity: 'error' }).or(P.regex(/.*/)))
    expect(P.parse(strict, '=a+a').ok).toBe(true)
    const { error } = P.parse(strict, '=a+a+a')
    expect(error).toMatchObject({ offset: 1, messages: ['ambiguous input: rule "E" reads 1:2 to 1:7 in 2 ways'] })
    expect(error.data).toMatchObject([{ rule: 'E', start: { offset: 1 }, end: { offset: 6 }, readings: 2 }])
  })

  test('an ambiguous do-block is reported under its rule', () => {
    const block = P.rule('E', () =>
      P.choice(
        P.gen(function* () {
          return [yield* block, yield* plus, yield* block]
        }),
        a,
      ),
    )
    expect(spans(parseAll(P.seq(b, block), 'ba+a+a'))).toEqual([['E', 1, 6, 2]])
  })

  test('a long left-recursive list that drops its items keeps its value and its parses', () => {
    const list = P.lazy(() => P.choice(list.thenSkip(P.choice(a, b, b)), list.skipThen(P.digit), P.succeed('none')))
    const run = 'a'.repeat(700)
    expect(all(list, run + run)).toEqual(['none'])
    expect(all(list, [run, '1', run, 'b', run, '2', run, 'b', run].join(''))).toEqual(['2', '2', '2', '2'])
  })

  test('a long repetition that drops its values still counts every parse', () => {
    const text = ('a'.repeat(700) + 'b').repeat(5) + 'a'.repeat(700)
    const result = parseAll(P.skipMany(P.choice(a, b, b)), text)
    expect(result.value.count).toBe(32n)
    expect(spans(result).map(([, start]) => start)).toEqual([700, 1401, 2102, 2803, 3504])
    expect([...result.value]).toHaveLength(32)
  })
})

describe('the optimisations', () => {
  const cons = (list) => P.seq(a, list).map(([, length]) => length + 1)
  const left = P.lazy(() =>
    P.choice(
      P.seq(left, a).map(([length]) => length + 1),
      a.as(1),
    ),
  )
  const right = P.lazy(() => P.choice(cons(right), a.as(1)))
  const throughOption = P.lazy(() => cons(P.option(0, throughOption)))
  const throughChain = P.lazy(() => a.chain(() => P.option(0, throughChain).map((length) => length + 1)))

  test.each(Object.entries({ left, right, throughOption, throughChain }))('a list is linear: %s', (_name, list) => {
    const grammar = chartWithout('fusion').parallel(list)
    const [short, long] = [500, 5000].map((length) => figuresOf(() => P.parse(grammar, 'a'.repeat(length))).work)
    expect(long).toBeLessThan(short * 10.5)
    expect(P.parse(grammar, 'a'.repeat(20_000))).toSucceedWith(20_000)
  })

  test("without Leo's, right recursion is quadratic", () => {
    const [short, long] = [50, 500].map(
      (length) => figuresOf(() => without('leo', 'follow').parseAll(right, 'a'.repeat(length))).work,
    )
    expect(long).toBeGreaterThan(short * 50)
  })

  test('a deterministic grammar needs no chart, left-recursive and with lexemes too', () => {
    const symbol = P.symbol(P.whiteSpace(P.space, P.lineComment('#')))
    const atom = P.choice(
      P.lexeme(P.spaces)(P.natural),
      P.between(
        symbol('('),
        symbol(')'),
        P.lazy(() => difference),
      ),
    )
    const difference = P.rule('difference', () =>
      P.choice(
        P.seq(difference, symbol('-'), atom).map(([x, , y]) => x - y),
        atom,
      ),
    )
    expect(figuresOf(() => expect(valuesOf(P.parseAll(difference, '9 - (3 - 1) - 2'))).toEqual([5])).calls).toBe(0)
    const prefix = (text) => P.parsePrefix(P.parallel(difference), text)
    expect(figuresOf(() => expect(prefix('9 - 2 + 1')).toMatchObject({ value: 7, end: 6 })).calls).toBe(0)
    expect(prefix('9 - 2 - (')).toMatchObject({ value: 7, end: 6 })
  })

  test('an alternative that cannot match the next character is not started', () => {
    const words = P.choice(...['ab', 'ac', 'ba', 'bb', 'ca', 'cb'].map(P.string))
    expect(figuresOf(() => P.parse(chartWithout().parallel(words), 'ac')).tokens).toBe(2)
  })

  test('a rule that only passes a result on has no chart entry', () => {
    const wrapped = [1, 2, 3, 4].reduce((inner, level) => P.rule(`level ${level}`, () => inner.or(b)), sums)
    const [direct, passed] = [sums, wrapped].map((grammar) => figuresOf(() => P.parseAll(grammar, 'a+a')).calls)
    expect(passed).toBe(direct)
  })
})
