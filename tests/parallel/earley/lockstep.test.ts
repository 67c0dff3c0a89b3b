import * as P from 'fourfold'
import { breadthFirstEngines, figuresOf, valuesOf } from '../support.js'

const a = P.char('a')
const b = P.char('b')
const int = P.regex(/\d+/).map(Number)

describe.each(breadthFirstEngines)('on the %s engine', (_name, { parallel, parseAll }) => {
  const all = (parser, input, options) => valuesOf(parseAll(parser, input, options))

  test('a short alternative does not hide a long one', () => {
    const grammar = P.choice(int, P.seq(int, P.char(':'), int))
    expect(P.parse(grammar, '4:5')).toFailAt(1)
    expect(P.parse(parallel(grammar), '4:5')).toSucceedWith([4, ':', 5])
  })

  test('alternatives advance together, and a token wakes its own where it ends', () => {
    const seen = []
    const mark = (name) =>
      P.primitive(({ offset }, _cok, _cerr, eok) => {
        seen.push([offset, name])
        return eok(undefined)
      })
    const letters = (name) => P.seq(a, mark(name), a, mark(name), a, mark(name), a)
    const grammar = P.choice(letters('x'), P.seq(P.string('aa'), mark('y'), P.string('aa')), letters('z'))
    expect(parseAll(grammar, 'aaaa').value.count).toBe(3n)
    expect(seen.map(([offset]) => offset)).toEqual([1, 1, 2, 2, 2, 3, 3])
  })

  test('the longest match wins, then the earlier alternative, then the longer repetition', () => {
    const pick = (parser, input) => P.parsePrefix(parallel(parser), input)
    expect(pick(P.choice(a, P.string('ab')), 'abc')).toMatchObject({ value: 'ab', end: 2 })
    expect(pick(P.seq(a.or(P.string('ab')), P.string('bc').or(P.char('c'))), 'abc')).toSucceedWith(['a', 'bc'])
    expect(pick(P.seq(P.many(a), P.many(a)), 'aa')).toSucceedWith([['a', 'a'], []])
    expect(pick(P.skipMany(a).skipThen(P.many(a)), 'a'.repeat(600))).toSucceedWith([])
  })

  test('firstOf counts only the first alternative that has any result', () => {
    expect(all(P.seq(P.firstOf(P.many1(a), P.string('aab')), P.optional(a)), 'aa')).toHaveLength(2)
    expect(parseAll(P.firstOf(a, P.string('ab')), 'ab')).toFailAt(1, ['end of input'])
  })

  test('takeWhile, regex and depthFirst have one result', () => {
    for (const run of [P.takeWhile1((c) => c === 'a'), P.regex(/a+/), P.depthFirst(P.capture(P.many1(a)))])
      expect(all(P.many(run), 'aaa')).toEqual([['aaa']])
  })

  test('look-ahead sees input that the alternatives have not reached', () => {
    const rest = P.lookAhead(P.takeWhile(() => true))
    expect(all(P.seq(a, rest, P.many(b)), 'abb')).toEqual([['a', 'bb', ['b', 'b']]])
    expect(all(P.seq(P.capture(P.many(a)), P.notFollowedBy(P.many1(a).skipThen(b)), P.regex(/.*/)), 'aab')).toEqual([
      ['aa', undefined, 'b'],
    ])
  })

  test('each alternative has its own state', () => {
    const grammar = P.choice(P.setState('x').skipThen(a), a).skipThen(P.getState())
    expect(all(grammar, 'a', { state: 'start' })).toEqual(['x', 'start'])
    expect(P.parse(parallel(grammar), 'a', { state: 'start' }).state).toBe('x')
  })

  test('a do-block is replayed only when it is resumed a second time', () => {
    let starts = 0
    const block = (first) =>
      P.gen(function* () {
        starts++
        return [yield* first, yield* P.regex(/b*/)]
      })
    expect(all(block(P.choice(a, P.string('ac'))), 'abb')).toEqual([['a', 'bb']])
    expect(starts).toBe(1)
    expect(all(block(P.choice(a, P.string('ab'))), 'abb')).toEqual([
      ['a', 'bb'],
      ['ab', 'b'],
    ])
    expect(starts).toBe(3)
  })

  test('a do-block that is not pure is told so', () => {
    let isFirst = true
    const moody = P.rule('moody', () =>
      P.gen(function* () {
        if (isFirst) yield* P.many(a.map(() => (isFirst = false)))
      }),
    )
    isFirst = true
    expect(() => parseAll(moody, 'aa')).toThrow(/rule "moody".*must be pure/)
  })

  test('greedy hands a do-block the whole list, once', () => {
    const lengths = []
    const block = (list) =>
      P.gen(function* () {
        // fourfold-no-stage
        lengths.push((yield* list).length)
      })
    const item = P.choice(a, P.seq(a, b)).thenSkip(P.notFollowedBy(b))
    expect(parseAll(block(P.sepBy(item, P.char(','))), 'a,ab,a').ok).toBe(true)
    expect(lengths.splice(0)).toEqual([0, 1, 2, 3])
    expect(parseAll(block(P.greedy(P.sepBy(item, P.char(',')))), 'a,ab,a').ok).toBe(true)
    expect(lengths).toEqual([3])
  })

  test('greedy takes options, bounds and trailing separators too', () => {
    const rest = P.regex(/.*/)
    expect(all(P.seq(P.greedy(P.optional(a)), rest), 'aa')).toEqual([['a', 'a']])
    expect(all(P.seq(P.greedy(P.repeat(1, 2, a)), rest), 'aaa')).toEqual([[['a', 'a'], 'a']])
    expect(all(P.seq(P.greedy(P.sepEndBy(a, b)), rest), 'abab!')).toEqual([[['a', 'a'], '!']])
    expect(() => P.greedy(P.lazy(() => P.many(a)))).toThrow(P.GrammarError)
  })

  test('a repetition of nothing is a mistake in the grammar', () => {
    const grammar = P.rule('zs', () => P.many(P.optional(P.char('z'))))
    expect(() => parseAll(grammar, 'zz')).toThrow(/repetition in rule "zs"/)
  })

  test("a callback's exception passes through, and the grammar works afterwards", () => {
    const grammar = P.many(P.digit.chain((d) => (d === '0' ? JSON.parse('{') : P.succeed(d))))
    expect(() => parseAll(grammar, '10')).toThrow(SyntaxError)
    expect(all(grammar, '12')).toEqual([['1', '2']])
  })

  test('a callback may run the same grammar', () => {
    const sum = P.rule('sum', () =>
      P.choice(
        P.seq(sum, P.char('+'), sum).map(([x, , y]) => x + y),
        P.digit.map(Number),
        P.succeed(0).chain(() => P.char('t').chain(() => P.succeed(P.parseOrThrow(parallel(sum), '1+2')))),
      ),
    )
    expect(all(sum, 't+1+t')).toEqual([7, 7])
  })

  test('a long list has one parse, and takes work in proportion', () => {
    const words = P.sepBy(P.capture(P.many1(P.letter)), P.string('; '))
    const text = (count) => Array(count).fill('ab').join('; ')
    const result = parseAll(words, text(20_000))
    expect(result.value.count).toBe(1n)
    expect([...result.value][0]).toHaveLength(20_000)
    const [short, long] = [100, 1000].map((count) => figuresOf(() => parseAll(words, text(count))).work)
    expect(long).toBeLessThan(short * 10.5)
  })

  test.each([
    ['choice', (open, leaf) => P.choice(open, leaf)],
    ['firstOf', (open, leaf) => P.firstOf(open, P.string('[]'), leaf)],
    [
      'a do-block',
      (open, leaf) =>
        P.gen(function* () {
          return yield* P.choice(open, leaf)
        }),
    ],
  ])('20,000 brackets nested through %s do not overflow the stack', (_how, either) => {
    const depth = P.lazy(() =>
      either(
        P.between(P.char('['), P.char(']'), depth).map((n) => n + 1),
        a.as(0),
      ),
    )
    expect(P.parse(parallel(depth), '['.repeat(20_000) + 'a' + ']'.repeat(20_000))).toSucceedWith(20_000)
  })

  test('nesting past maxDepth is a failure, and tail calls through chain are not nesting', () => {
    const nested = P.lazy(() => P.choice(P.between(P.char('['), P.char(']'), nested), a))
    const { error } = parseAll(nested.or(P.regex(/.*/)), '['.repeat(60) + 'a' + ']'.repeat(60), { maxDepth: 50 })
    expect(error.messages).toEqual([expect.stringContaining('nesting')])
    const loop = P.lazy(() =>
      P.choice(
        a.chain(() => loop),
        b,
      ),
    )
    expect(parseAll(loop, 'a'.repeat(500) + 'b', { maxDepth: 50 }).ok).toBe(true)
  })

  test('an explosion of alternatives is a failure that names its limit', () => {
    const doubling = P.many(P.choice(a, a)).chain(() => P.eof)
    const states = P.many(P.choice(...['x', 'y'].map((tag) => a.skipThen(P.modifyState((s) => s + tag)))))
    for (const grammar of [doubling, states]) {
      const options = { state: '', maxAlternatives: 5000 }
      const { error } = P.parse(parallel(grammar, options).or(P.regex(/.*/)), 'a'.repeat(40) + '?', options)
      expect(error.messages).toEqual([expect.stringMatching(/more than 5000 alternatives.*maxAlternatives/)])
      expect(parseAll(grammar, 'aaa', options).value.count).toBe(8n)
    }
  })

  test('so are look-aheads in ever more states', () => {
    const marked = (mark) =>
      P.seq(
        P.char('a'),
        P.modifyState((marks) => [marks, mark]),
        nest,
        P.char(mark),
      )
    const nest = P.rule('nest', () => P.firstOf(marked('b'), marked('c'), marked('d'), P.char('x')))
    const result = P.parse(parallel(nest, { maxAlternatives: 20_000 }), `${'a'.repeat(60)}x`, { state: null })
    expect(result.error.messages).toEqual([
      expect.stringMatching(/^there are more than 20000 alternatives .* rule "nest", .* states/),
    ])
  })

  test('so are do-blocks that each keep a count of a long list', () => {
    const block = (rest) =>
      P.gen(function* () {
        const items = yield* P.many(P.char('a'))
        if (items.length >= 0) yield* rest
        return items.length
      })
    const run = (rest) => P.parsePrefix(parallel(block(rest), { maxAlternatives: 20_000 }), `${'a'.repeat(2000)}b?`)
    expect(run(P.regex(/a*b/)).error.messages).toEqual([
      expect.stringMatching(/^there are more than 20000 alternatives .* a do-block, .* greedy/),
    ])
    expect(run(P.char('b')).value).toBe(2000)
  })

  test('the limit does not count the length of the input', () => {
    expect(parseAll(P.many(P.choice(a, P.seq(a, b))), 'a'.repeat(5000), { maxAlternatives: 0 }).ok).toBe(true)
  })
})

test('a grammar folded from 20,000 alternatives runs', () => {
  const words = Array.from({ length: 20_000 }, (_, index) => P.string(`w${index}`))
  expect(P.parse(P.parallel(words.reduce((all, word) => all.or(word))), 'w19999')).toSucceedWith('w19999')
})

test('wrong options are refused', () => {
  expect(() => P.parallel(a, { maxAlternatives: -1 })).toThrow(RangeError)
  expect(() => P.parallel(a, { ambiguity: 'all' })).toThrow(RangeError)
  expect(() => P.parseAll(a, 'a', { without: ['magic'] })).toThrow(/no optimisation named "magic"/)
})

test('a do-block that is handed every count gets each list whole, where the rounds branch too', () => {
  const item = P.choice(a, P.string('ab'), b)
  const block = P.gen(function* () {
    return (yield* P.many(item)).join(' ')
  })
  const front = 'a '.repeat(20)
  expect(valuesOf(P.parseAll(block, 'a'.repeat(20) + 'abaa'))).toEqual([`${front}a b a a`, `${front}ab a a`])
})
