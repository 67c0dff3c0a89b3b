// What a staged grammar reads again and makes afresh, although it builds its parsers only once.

import * as P from 'fourfold'
import { allEngines, depthFirstEngines } from '../support/engines.js'
import { staged, unstaged } from './support.js'

const block = (body) => `P.gen(function* () { ${body} })`

describe.each([
  ['staged', staged],
  ['not staged', unstaged],
])('%s', (_way, load) => {
  describe.each(allEngines)('on the %s engine', (_name, engine) => {
    test.each([
      ['a variable', 'let word = "a"; exports.set = (w) => (word = w)', 'P.string(word)'],
      ['a property', 'const o = { word: "a" }; exports.set = (w) => (o.word = w)', 'P.string(o.word)'],
      ['a list', 'const ws = ["a"]; exports.set = (w) => ws.splice(0, 1, w)', 'P.choice(...ws.map(P.string))'],
      ['a parser', 'let p = P.char("a"); exports.set = (w) => (p = P.char(w))', 'p'],
      ['a variable in a helper', 'let w = "a"; exports.set = (x) => (w = x); const get = () => P.string(w)', 'get()'],
    ])('%s that changes between two parses is read again', (_what, rest, operand) => {
      const { p, set } = load(`${rest}\nexports.p = P.choice(${block(`return yield* ${operand}`)}, P.digit)`)
      const parser = engine(p)
      for (const word of 'abcdefghijklm') {
        set(word)
        expect(P.parse(parser, word)).toSucceedWith(word)
        expect(P.parse(parser, '!').error.expected).toEqual([`"${word}"`, 'digit'])
      }
    })

    test.each([
      ['P.option([], P.many1(P.digit))', ''],
      ['P.succeed({ items: [] }).map((o) => o.items)', ''],
      ['P.spaces.as([])', ''],
      ['orEmpty(P.many1(P.digit))', 'const orEmpty = (p) => P.option([], p)'],
      ['or([], P.many1(P.digit))', 'const or = (fallback, p) => P.option(fallback, p)'],
    ])('the list of %s is new on every run', (operand, rest) => {
      const parser = engine(load(`${rest}\nexports.p = ${block(`return yield* ${operand}`)}`).p)
      P.parseOrThrow(parser, '').push('stale')
      expect(P.parse(parser, '')).toSucceedWith([])
    })

    test('a name may be defined further down, even after the engine is chosen', () => {
      const source = `exports.p = require('engine')(${block('return yield* P.many(later)')})\nconst later = P.digit`
      expect(P.parse(load(source, { engine }).p, '12')).toSucceedWith(['1', '2'])
    })

    test('each closure has its own parsers', () => {
      const { pair } = load(`exports.pair = (c) => ${block('yield* P.char(c); return yield* P.string(c + c)')}`)
      expect(P.parse(engine(P.seq(pair('a'), pair('b'))), 'aaabbb')).toSucceedWith(['aa', 'bb'])
    })

    test('a block may call its own function with ever new arguments', () => {
      const body = 'return (yield* P.optional(P.char("("))) ? yield* nested(depth + 1) : depth'
      const { p } = load(`const nested = (depth) => ${block(body)}\nexports.p = nested(0)`)
      expect(P.parse(engine(p), '('.repeat(150))).toSucceedWith(150)
    })

    test('a parser that is never reached is never a mistake', () => {
      const { p } = load(`exports.p = ${block('return (yield* P.digit) === "0" ? yield* P.char("too long") : 1')}`)
      expect(P.parse(engine(p), '1')).toSucceedWith(1)
      expect(() => P.parse(engine(p), '0')).toThrow(P.GrammarError)
    })
  })

  describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
    test('a variable that the parse assigns is read at once', () => {
      const body = 'quote = yield* P.anyChar; return yield* P.manyTill(P.anyChar, P.char(quote))'
      const { p } = load(`let quote = '"'\nexports.p = P.many(${block(body)})`)
      expect(P.parse(engine(p), '|a|/b|/')).toSucceedWith([['a'], ['b', '|']])
    })

    test('a statement before the first parser runs also where that parser cannot match', () => {
      const { p, log } = load(`const log = (exports.log = [])
        exports.p = P.choice(${block('log.push("tried"); yield* P.char("a")')}, P.digit)`)
      expect(P.parse(engine(p), '1')).toSucceedWith('1')
      expect(log).toEqual(['tried'])
    })
  })
})

describe.each(depthFirstEngines)('on the %s engine, a constant parser', (_name, engine) => {
  const buildsFor = (comment) => {
    const built = jest.fn(() => P.digit)
    const { p } = staged(`const built = require('built')\nexports.p = P.many(${block(`${comment}\nyield* built()`)})`, {
      built,
    })
    P.parseOrThrow(engine(p), '1'.repeat(99))
    return built.mock.calls.length
  }

  test('is built once', () => expect(buildsFor('')).toBe(1))

  test('is built on every run of a block that opts out', () => expect(buildsFor('// fourfold-no-stage')).toBe(100))
})

describe.each([
  ['staged', staged],
  ['not staged', unstaged],
])('do-notation, %s, keeps what a callback does to its record', (_way, load) => {
  test.each([
    ['(record) => ((record.extra = 1), P.digit)', { a: '1', extra: 1, b: '2', c: '3' }],
    ['(...given) => ((given[0].extra = 1), P.digit)', { a: '1', extra: 1, b: '2', c: '3' }],
    ['(...given) => (delete given[0].a, P.digit)', { b: '2', c: '3' }],
    ['function () { arguments[0].a = 0; return P.digit }', { a: 0, b: '2', c: '3' }],
  ])('%s', (callback, wanted) => {
    const steps = `F.bind('a', () => P.digit), F.bind('b', ${callback}), F.bind('c', () => P.digit)`
    for (const [, engine] of depthFirstEngines)
      expect(P.parse(engine(load(`exports.p = F.Do.pipe(${steps}).thenSkip(P.eof)`).p), '123')).toSucceedWith(wanted)
  })
})
