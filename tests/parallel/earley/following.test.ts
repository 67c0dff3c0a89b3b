// Follow sets, and what the chart reads from the flow of a staged do-block.

import { join } from 'node:path'
import fc from 'fast-check'
import * as P from 'fourfold'
import { loadFile, staged, unstaged as plainly } from '../../plugin/support.js'
import { backtrackingGrammars, grammars, inputs } from '../random-grammars.js'
import { chartWithout, everyTuning, figuresOf, outcomeOf, plain, runs, without } from '../support.js'

const beside = (name, isStaged) => loadFile(join(__dirname, '..', name), isStaged)
const chart = chartWithout()

describe.each([false, true])('against the plain chart, with the build step: %s', (isStaged) => {
  const { parserOf } = beside('random-grammars.ts', isStaged)
  const engines = [P, chart, chartWithout('fusion'), chartWithout('staging'), chartWithout('guards')]
  const start = { state: 0 }

  function outcomesOf({ parallel, parseAll }, parser) {
    const longest = parallel(parser)
    const followed = longest.thenSkip(P.char('!'))
    const counted = (result) => (result.ok ? { ...result, value: result.value.count } : result)
    return (text) => [
      outcomeOf(() => P.parsePrefix(longest, text, start)),
      outcomeOf(() => P.parsePrefix(followed, text, start)),
      outcomeOf(() => counted(parseAll(parser, text, start))),
    ]
  }

  // Only a match of some length has the next token tried.
  test.each([0, 70])('the parse, the error and the count are the same, with %d spaces after a token', (spaces) => {
    let ambiguous = 0
    fc.assert(
      fc.property(fc.oneof(grammars, backtrackingGrammars), fc.boolean(), inputs, (described, isDoStyle, texts) => {
        const parser = parserOf(described, isStaged || isDoStyle, spaces > 0)
        const [wanted, ...others] = [plain, ...engines].map((engine) => outcomesOf(engine, parser))
        for (const text of texts.map((each) => each.replace(/a(?!b)|[bcd]/g, `$&${' '.repeat(spaces)}`))) {
          const expected = wanted(text)
          // A mistake in the grammar shows only on an alternative that is tried.
          if (expected.includes(null)) continue
          for (const other of others) expect(other(text)).toEqual(expected)
          if (expected[2].value > 1n) ambiguous++
        }
      }),
      { ...runs(200), numRuns: Math.max(40, runs(200).numRuns) },
    )
    expect(ambiguous).toBeGreaterThan(0)
  })
})

describe('a long input takes linear work', () => {
  const [unstaged, withStep] = [false, true].map((isStaged) => beside('long-inputs.ts', isStaged))
  const all = (a) => ({ ...unstaged.inCombinators(a), ...withStep.inDoStyle(a) })

  function expectLinear(work) {
    const [short, long] = [600, 2400].map((length) => figuresOf(() => work(length)).work)
    expect(long).toBeLessThan(5 * short + 1)
  }

  describe.each(Object.entries(all(P.char('a'))))('%s', (_name, parser) => {
    const longest = chartWithout('fusion').parallel(parser)

    test('as a part of the input', () =>
      expectLinear((n) => expect(P.parse(longest.thenSkip(P.string(';.')), `${'a'.repeat(n)};.`)).toSucceedWith(n)))

    test('in a failure', () => expectLinear((n) => expect(P.parse(longest, `${'a'.repeat(n)}?`).error.offset).toBe(n)))

    test('in parseAll', () => expectLinear((n) => expect([...P.parseAll(parser, 'a'.repeat(n)).value]).toEqual([n])))
  })

  test.each(Object.entries(unstaged.inDoStyle(P.char('a'))))(
    'without the build step, and no chart: %s',
    (_name, parser) => {
      const work = () => expect(P.parse(P.parallel(parser), 'a'.repeat(10_000))).toSucceedWith(10_000)
      expect(figuresOf(work).work).toBe(0)
    },
  )

  test.each([
    'an optional part after the call',
    'filter',
    'prefer',
    'one that also tests the value',
    'a loop with a bound',
    'a loop in a helper',
  ])('where what follows begins as an item does: %s', (name) => {
    const parser = all(P.string('let '))[name].thenSkip(P.string('loop'))
    expectLinear((n) => expect([...P.parseAll(parser, `${'let '.repeat(n)}loop`).value]).toEqual([n]))
  })

  test('over tokens', () => {
    const parser = all(P.token((x) => x === 'a'))['one that also tests the value']
    expectLinear((n) => expect([...P.parseAll(parser, Array(n).fill('a')).value]).toEqual([n]))
  })

  test('but not without follow sets', () => {
    const { filter } = all(P.char('a'))
    const [short, long] = [50, 200].map((n) => figuresOf(() => without('follow').parseAll(filter, 'a'.repeat(n))).work)
    expect(long).toBeGreaterThan(12 * short)
  })
})

test('the chart goes back for the longest match, however far', () => {
  const counts = P.many(P.char('a')).map((items) => items.length)
  for (const most of [0, 1, 255, 256, 257, 700, 999]) {
    const parser = chart.parallel(P.filter(counts, (count) => count <= most, 'too many'))
    expect(P.parsePrefix(parser, `${'a'.repeat(1000)}?`)).toMatchObject({ ok: true, value: most, end: most })
  }
})

describe.each(Object.entries({ staged, unstaged: plainly }))(
  'a do-block that pushes to what it has read, %s',
  (_name, load) => {
    const { toList, toFallback, sentinel } = load(`
    const either = P.choice(P.char('a').as('x'), P.char('a').as('y'))
    const ending = P.choice(P.string('b'), P.string('bc'))
    exports.toList = P.gen(function* () {
      const items = yield* P.between(P.char('['), P.char(']'), P.many(P.digit))
      items.push(yield* either)
      items.push(yield* ending)
      return items.join('')
    })
    exports.toFallback = P.gen(function* () {
      const items = yield* P.option([], P.many1(P.digit))
      items.push(yield* either)
      items.push(yield* ending)
      return items.join('')
    })
    const NONE = []
    exports.sentinel = P.gen(function* () {
      const items = yield* P.option(NONE, P.many1(P.digit))
      return [items === NONE, yield* either].join()
    })`)

    test('shares that with no other alternative', () => {
      for (const { parallel, parseAll } of everyTuning) {
        expect([...parseAll(toList, '[1]abc').value].sort()).toEqual(['1xbc', '1ybc'])
        expect([...parseAll(toFallback, 'abc').value].sort()).toEqual(['xbc', 'ybc'])
        expect(P.parse(parallel(toList), '[1]abc')).toSucceedWith('1xbc')
        expect(P.parse(parallel(toFallback), 'abc')).toSucceedWith('xbc')
      }
    })

    test('still gets the very array that it gave as a fallback', () => {
      expect([...P.parseAll(sentinel, 'a').value].sort()).toEqual(['true,x', 'true,y'])
    })
  },
)

describe('a staged do-block', () => {
  const {
    runs: ran,
    pairs,
    pushing,
    catching,
  } = staged(`
    exports.runs = { count: 0 }
    const either = P.choice(P.char('a').as('x'), P.char('a').as('y'))
    const note = () => exports.runs.count++
    exports.pairs = P.gen(function* () {
      const items = []
      while (yield* P.optional(P.char(','))) items.push(yield* either)
      note()
      return items.join('')
    })
    exports.pushing = P.gen(function* () {
      const items = []
      while (items.length < 2) items.push(yield* either)
      return items
    })
    exports.catching = P.gen(function* () {
      try {
        JSON.parse(yield* P.regex(/[a-z]+/))
        return yield* P.char('!')
      } catch {
        return yield* P.char('?')
      }
    })`)

  test('whose flow settles each next site runs only for a value that is wanted', () => {
    const { value } = P.parseAll(pairs, ',a'.repeat(100))
    expect([value.count, ran.count]).toEqual([2n ** 100n, 0])
    const [first] = value
    expect([first, ran.count]).toEqual(['x'.repeat(100), 1])
  })

  test('shares no local between alternatives', () => {
    expect([...P.parseAll(pairs, ',a,a').value].sort()).toEqual(['xx', 'xy', 'yx', 'yy'])
    expect([...P.parseAll(pushing, 'aa').value].map(String).sort()).toEqual(['x,x', 'x,y', 'y,x', 'y,y'])
  })

  test('may go on in a catch', () => {
    expect([...P.parseAll(catching, 'no?').value]).toEqual(['?'])
  })
})
