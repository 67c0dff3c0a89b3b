import * as P from 'fourfold'
import { allEngines } from '../support/engines.js'
import { collect, cut, nextTurn, utf8, valuesOf } from './support.js'

const later = (value) => P.lift(() => nextTurn().then(() => value))

const WAYS = [
  ['parseAsync', (grammar, input, options) => P.parseAsync(grammar, input, options)],
  ['parseStream', (grammar, input, options) => P.parseStream(grammar, cut(input), options)],
  ['parseStream of an array', (grammar, input, options) => P.parseStream(grammar, [input], options)],
  ['parseEach', async (grammar, input, options) => (await collect(P.parseEach(grammar, cut(input, [2]), options)))[0]],
]

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  describe.each(WAYS)('under %s', (_way, run) => {
    test('an effect pauses a loop, a do-block, a look-ahead and a rule', async () => {
      const doubled = P.rule('doubled', () =>
        P.gen(function* () {
          const digit = yield* P.digit
          return yield* P.lookAhead(later(digit * 2))
        }),
      )
      expect(await run(engine(P.many(doubled).thenSkip(P.char('.'))), '123.')).toSucceedWith([2, 4, 6])
    })

    test('an effect consumes nothing and keeps what was expected', async () => {
      const grammar = P.choice(P.char('a'), later(0).skipThen(P.char('b')), P.char('c'))
      expect(await run(engine(grammar), 'c')).toSucceedWith('c')
      expect(await run(engine(grammar), 'x')).toFailAt(0, ['"a"', '"b"', '"c"'])
    })

    test('each effect runs once and in order, also before bytes turn out to be text', async () => {
      for (const input of ['abc', utf8('abc'), utf8('\ufeffabc')]) {
        const log = []
        const note = (name) => P.lift(async () => log.push(name))
        const grammar = P.seq(note('first'), note('second'), P.string('abc'), note('last'))
        expect(await run(engine(grammar), input)).toSucceedWith([1, 2, 'abc', 3])
        expect(log).toEqual(['first', 'second', 'last'])
      }
    })

    test('a rejection passes through', async () => {
      const thrown = new Error('mine')
      const grammar = P.firstOf(P.digit.skipThen(P.lift(() => Promise.reject(thrown))), P.digit)
      await expect(run(engine(grammar), '1')).rejects.toBe(thrown)
    })

    test('concurrent parses keep their own input and state', async () => {
      const sum = engine(
        P.gen(function* () {
          for (let count = 0; count < 3; count++) {
            const digit = yield* P.digit.chain(later)
            yield* P.modifyState((total) => total + Number(digit))
          }
          return yield* P.getState()
        }),
      )
      const results = await Promise.all(['111', '234', '999'].map((text, at) => run(sum, text, { state: at * 100 })))
      expect(results.map(({ value }) => value)).toEqual([3, 109, 227])
    })

    test('a signal ends the wait for an effect', async () => {
      const controller = new AbortController()
      const stuck = P.digit.skipThen(P.lift(() => new Promise(() => controller.abort('enough'))))
      await expect(run(engine(stuck), '1', { signal: controller.signal })).rejects.toBe('enough')
    })

    test('a value that is a promise is not awaited', async () => {
      const promise = new Promise(() => {})
      expect((await run(engine(P.digit.as(promise)), '1')).value).toBe(promise)
    })
  })

  test('parse throws a GrammarError that names parseAsync, and starts no effect', () => {
    let started = false
    const grammar = engine(P.digit.skipThen(P.lift(async () => (started = true))))
    expect(() => P.parse(grammar, '1')).toThrow(P.GrammarError)
    expect(() => P.parse(grammar, '1')).toThrow('parseAsync')
    expect(started).toBe(false)
  })

  test('items with and without effects mix', async () => {
    let effects = 0
    const item = P.choice(P.digit, P.letter.skipThen(P.lift(async () => ++effects))).thenSkip(P.char(';'))
    expect(await valuesOf(P.parseEach(engine(item), cut('1;a;b;2;3;c;', [3])))).toEqual(['1', 1, 2, '2', '3', 3])
  })

  test('tens of thousands of effects do not grow the stack', async () => {
    const grammar = engine(P.many(P.digit.thenSkip(P.lift(async () => 0))).thenSkip(P.eof))
    expect((await P.parseAsync(grammar, '1'.repeat(20_000))).value).toHaveLength(20_000)
  })
})
