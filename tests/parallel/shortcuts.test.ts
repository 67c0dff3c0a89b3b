// The depth-first run and the backtracking search that `parallel` tries before its chart.

import { join } from 'node:path'
import fc from 'fast-check'
import * as P from 'fourfold'
import { loadFile, staged } from '../plugin/support.js'
import { backtrackingGrammars, grammars, inputs, parserOf } from './random-grammars.js'
import { figuresOf, outcomeOf, plain, runs, without } from './support.js'

const [a, b, c] = [...'abc'].map(P.char)
const rest = P.regex(/.*/)
const shortcuts = Object.entries({ both: P, depthFirst: without('backtracking'), backtracking: without('depthFirst') })

const usesChart = (work) => figuresOf(work).offsets > 0

describe('against the plain chart', () => {
  // Only a long input gets compiled code, and the parsers that a do-block builds never do.
  const PADDING = ' '.repeat(300)
  const withStep = loadFile(join(__dirname, 'random-grammars.ts'), true)
  const forms = {
    'on the core': (...grammar) => [parserOf(...grammar), ''],
    compiled: (...grammar) => [P.regex(/ */).skipThen(parserOf(...grammar)), PADDING],
    staged: (described) => [P.regex(/ */).skipThen(withStep.parserOf(described, true)), PADDING],
    'built during the parse': (...grammar) => [P.regex(/ */).chain(() => parserOf(...grammar)), PADDING],
  }

  test.each(Object.keys(forms))('the parse and the error are the same, %s', (form) => {
    let [shortCut, notDepthFirst] = [0, 0]
    const grammar = fc.oneof(grammars, { weight: 3, arbitrary: backtrackingGrammars })
    fc.assert(
      fc.property(grammar, fc.boolean(), fc.boolean(), inputs, (described, isDoStyle, takesRest, texts) => {
        const [inner, padding] = forms[form](described, isDoStyle)
        const parser = takesRest ? P.seq(inner, rest) : inner
        const engines = [plain, ...shortcuts.map(([, engine]) => engine)].map(({ parallel }) => parallel(parser))
        for (const text of texts.map((each) => padding + each))
          for (const after of [P.succeed(0), P.char('!')]) {
            const [wanted, ...others] = engines.map(
              (engine) => () => P.parsePrefix(engine.thenSkip(after), text, { state: 0 }),
            )
            const expected = outcomeOf(wanted)
            // A mistake in the grammar shows only on an alternative that is tried.
            if (expected === null) continue
            for (const other of others) expect(outcomeOf(other)).toEqual(expected)
            if (!expected.ok) continue
            if (!usesChart(others[1])) shortCut++
            const depthFirst = outcomeOf(() => P.parse(parser, text, { state: 0 }))
            if (depthFirst?.ok && JSON.stringify(depthFirst.value) !== JSON.stringify(expected.value)) notDepthFirst++
          }
      }),
      { ...runs(400), numRuns: Math.max(80, runs(400).numRuns) },
    )
    expect(shortCut).toBeGreaterThan(20)
    expect(notDepthFirst).toBeGreaterThan(0)
  })
})

describe.each(shortcuts)('with %s', (_name, { parallel }) => {
  const padded = (parser, text) => P.parse(parallel(P.spaces.skipThen(parser)), ' '.repeat(300) + text)
  const empty = P.succeed('')

  test.each([
    ['a repetition inside an attempt', P.attempt(P.capture(P.seq(P.many(a), a))).or(rest.as('later')), 'aa', 'aa'],
    ['an empty alternative', P.capture(P.seq(empty.or(a), b)).or(rest.as('later')), 'ab', 'ab'],
    [
      'a look-ahead',
      P.filter(P.lookAhead(a.or(rest)), (x) => x !== 'a', 'no')
        .or(empty)
        .thenSkip(rest),
      'ab',
      'ab',
    ],
    ['a separator', P.seq(P.sepBy(a, empty.or(b)), rest).map(([list]) => list.length), 'aba', 2],
    ['a trailing separator', P.sepEndBy(b, b.or(empty)).map((list) => list.length), 'bb', 2],
    [
      'notFollowedBy',
      P.notFollowedBy(P.seq(P.many(a), a))
        .skipThen(rest)
        .or(rest.as('later')),
      'aa',
      'later',
    ],
    ['prefer', P.choice(a.as('first'), P.prefer(a.as('preferred'))), 'a', 'preferred'],
    ['reject', P.reject(rest, a.or(P.string('ab'))).or(rest.as('later')), 'ab', 'later'],
    ['longest', P.seq(P.longest(a.or(P.string('ab'))), rest).map(([x]) => x), 'ab', 'ab'],
  ])('the depth-first parse does not win where %s hides a better one', (_what, parser, text, value) => {
    expect(P.parse(parallel(parser), text)).toSucceedWith(value)
    expect(padded(parser, text)).toSucceedWith(value)
  })

  test('attempts that backtrack, options and look-aheads need no chart', () => {
    const name = P.capture(P.many1(P.letter))
    const item = P.gen(function* () {
      const key = yield* P.optional(P.attempt(name.thenSkip(P.char('='))))
      yield* P.optional(P.lookAhead(a.or(b)))
      return [key, yield* name]
    })
    const parser = P.sepBy(item, P.char(','))
    const text = 'ab=c,abc,'.repeat(100) + 'x'
    expect(usesChart(() => expect(P.parse(parallel(parser), text)).toEqual(P.parse(parser, text)))).toBe(false)
  })

  test('nor does parseAsync, or a parallel at the end of a depth-first grammar', async () => {
    const list = parallel(
      P.gen(function* () {
        let count = 0
        while (yield* P.optional(a)) count++
        return count
      }),
    )
    expect(await P.parseAsync(list, 'a'.repeat(20_000))).toSucceedWith(20_000)
    expect(P.parse(P.compile(P.between(b, P.spaces, list)), 'b' + 'a'.repeat(20_000))).toSucceedWith(20_000)
  })

  test('a grammar that is exponential depth-first still is not', () => {
    const nested = P.lazy(() => P.choice(P.attempt(P.seq(a, nested, b)), P.seq(a, nested, c), empty))
    expect(P.parse(parallel(nested), 'a'.repeat(200) + 'c'.repeat(200)).ok).toBe(true)
  })

  test('a callback that throws on an alternative that dies does not end the parse', () => {
    const broken = a.map(() => JSON.parse('{'))
    expect(P.parse(parallel(P.choice(P.seq(broken, b), P.string('ac'))), 'ac')).toSucceedWith('ac')
  })

  test('a memo whose parser may be empty is watched once', () => {
    expect(P.parse(parallel(P.seq(P.memo(P.many(a)), b)), 'aab')).toSucceedWith([['a', 'a'], 'b'])
  })

  test('what memo has kept outside is not taken for the whole truth', () => {
    const shared = P.memo(P.seq(empty.or(a), b).as('shared'))
    expect(P.parse(shared.or(parallel(shared.or(rest))), 'ab')).toSucceedWith('shared')
  })
})

test('an attempt at a staged do-block in which the next character decides is read once', () => {
  const { parser, begun } = staged(`
    exports.begun = { count: 0 }
    const note = () => exports.begun.count++
    const head = P.gen(function* () {
      note()
      yield* P.sepBy1(P.letter, P.char('.'))
      while (yield* P.optional(P.char('?')));
      return yield* P.char('=')
    })
    exports.parser = P.attempt(head).or(P.regex(/.*/))`)
  expect(P.parse(P.parallel(parser), 'a.b??!')).toSucceedWith('a.b??!')
  expect(begun.count).toBe(1)
})

test('the search finds the parse of a grammar that fails depth-first, without a chart', () => {
  const parser = P.parallel(P.sepBy(P.choice(P.natural, P.seq(P.natural, P.char(':'), P.natural)), P.char(',')))
  expect(usesChart(() => expect(P.parse(parser, '1,2:3,4')).toSucceedWith([1, [2, ':', 3], 4]))).toBe(false)
})

describe('where the chart meets its limit', () => {
  const either = P.many(a.or(a))
  const then = (next) =>
    P.gen(function* () {
      // fourfold-no-stage
      yield* either
      return yield* next
    })
  const run = (parser, text) => P.parse(P.parallel(parser, { maxAlternatives: 5000 }), text)

  test('a depth-first parse that may not be the one that wins is not given', () => {
    const { error } = run(P.attempt(then(b)).or(then(c)), 'a'.repeat(40) + 'c')
    expect(error.messages).toEqual([expect.stringContaining('maxAlternatives')])
  })

  test('the search takes over, if a late depth-first failure had put it off', () => {
    const ending = P.spaces.skipThen(then(P.choice(P.seq(b, b), P.seq(b, c))))
    expect(run(ending, ' '.repeat(20_000) + 'a'.repeat(40) + 'bc')).toSucceedWith(['b', 'c'])
  })

  test('a depth-first error further on is reported at its place', () => {
    const { error } = run(then(P.seq(b, c)), 'a'.repeat(40) + 'b?')
    expect(error).toMatchObject({
      offset: 41,
      expected: ['"c"'],
      messages: [expect.stringContaining('maxAlternatives')],
    })
  })
})

test('a do-block inside a token needs no chart, also where the nesting is handed to the core', () => {
  const comment = P.gen(function* () {
    const fence = yield* P.takeWhile1((char) => char === '#')
    yield* P.skipManyTill(P.anyChar, P.string(fence))
  })
  const symbol = P.symbol(P.whiteSpace(P.space, comment))
  const nest = P.rule('nest', () => P.between(symbol('('), symbol(')'), P.option(0, nest)).map((depth) => depth + 1))
  const run = () => P.parse(P.parallel(nest), '( ## a # b ## '.repeat(3000) + ') #c#'.repeat(3000))
  expect(run()).toSucceedWith(3000)
  expect(usesChart(run)).toBe(false)
})
