// The breadth-first engine among the other engines, inputs and vocabularies.

import { pipe } from 'fp-ts/lib/function.js'
import * as P from 'fourfold'
import * as F from 'fourfold/fp-ts'
import calculator from '../../examples/calculator/grammar.js'
import csv from '../../examples/csv/grammar.js'
import jsonInDoStyle from '../../examples/json/do-style.js'
import json from '../../examples/json/grammar.js'
import { makeNode } from '../../lib/core/graph/kinds.js'
import { cut, leftOpen, utf8 } from '../stream/support.js'
import { breadthFirstEngines, valuesOf } from './support.js'

const a = P.char('a')
const b = P.char('b')
const time = P.choice(P.natural, P.seq(P.natural, P.char(':'), P.natural))

describe.each(breadthFirstEngines)('on the %s engine', (_name, { parallel, parseAll }) => {
  const all = (parser, input, options) => valuesOf(parseAll(parser, input, options))

  test('it runs inside a compiled grammar', () => {
    expect(P.parse(P.compile(P.sepBy(parallel(time), P.char(','))), '1,2:3')).toSucceedWith([1, [2, ':', 3]])
  })

  test('compile and parallel change nothing inside it', () => {
    for (const wrap of [P.compile, P.parallel]) expect(all(P.seq(wrap(P.many(a)), P.many(a)), 'aa')).toHaveLength(3)
  })

  test('a left-recursive rule may wrap its own body', () => {
    const count = P.rule('count', () =>
      parallel(
        P.choice(
          count.thenSkip(a).map((n) => n + 1),
          P.succeed(0),
        ),
      ),
    )
    expect(P.parse(count, 'aaa')).toSucceedWith(3)
  })

  test('depthFirst may wrap a parser that has run breadth-first before', () => {
    const digits = P.many1(P.digit)
    expect(P.parse(parallel(digits), '12')).toSucceedWith(['1', '2'])
    expect(P.parse(parallel(P.depthFirst(digits)), '12')).toSucceedWith(['1', '2'])
  })

  test('the engines alternate', () => {
    const inner = P.depthFirst(P.compile(P.many1(parallel(time).thenSkip(P.char(';')))))
    expect(all(P.many(inner), '1:2;3;')).toEqual([[[[1, ':', 2], 3]]])
  })

  test('too many alternations are a failure, not an overflow', () => {
    const nested = P.lazy(() => parallel(P.choice(P.between(P.char('['), P.char(']'), P.depthFirst(nested)), a)))
    const brackets = (depth) => '['.repeat(depth) + 'a' + ']'.repeat(depth)
    expect(P.parse(nested, brackets(50))).toSucceedWith('a')
    expect(P.parse(nested, brackets(5000)).error.messages).toEqual([expect.stringContaining('nesting')])
  })

  test('a hook that means nothing breadth-first runs only its child', () => {
    const hooked = makeNode('around', P.many(a), { role: 'skip', skippable: true, leave: () => 'depth-first' })
    expect(all(P.seq(hooked, a), 'aa')).toEqual([[['a'], 'a']])
  })

  test('it reads bytes and tokens', () => {
    const bytes = P.seq(P.many(P.uint8), P.uint16BE)
    expect(all(bytes, Uint8Array.of(1, 2, 1, 0))).toEqual([[[1, 2], 256]])
    const number = P.token((token) => typeof token === 'number', 'number')
    const sum = P.rule('sum', () =>
      P.choice(
        P.seq(sum, number).map(([x, y]) => x + y),
        number,
      ),
    )
    expect(all(sum, [1, 2, 3])).toEqual([6])
    expect(parseAll(sum, [1, 'x'])).toFailAt(1, ['number', 'end of input'])
  })

  test('a text grammar decodes bytes, and skips a byte-order mark', () => {
    expect(all(P.seq(P.optional(P.char('é')), P.many(a)), utf8('\ufefféa'))).toEqual([['é', ['a']]])
  })

  test('lift pauses an alternative anywhere, and parses do not disturb each other', async () => {
    const later = (value) => P.lift(async () => value)
    const term = P.firstOf(
      P.digit.chain((d) => later(Number(d))),
      P.depthFirst(a.skipThen(later(10))),
    )
    const sum = P.rule('sum', () =>
      P.choice(
        P.seq(later(0), sum, P.char('+'), term).map(([, x, , y]) => x + y),
        term,
      ),
    )
    const results = await Promise.all(['1+2+a', 'a+a', '1+'].map((text) => P.parseAsync(parallel(sum), text)))
    expect(results.map((result) => (result.ok ? result.value : result.error.offset))).toEqual([13, 20, 2])
    expect(() => parseAll(sum, '1')).toThrow(/parseAsync/)
  })

  test('an effect happens even on an alternative that cannot match', async () => {
    let effects = 0
    const grammar = P.choice(P.lift(async () => effects++).skipThen(b), a)
    expect(await P.parseAsync(parallel(grammar), 'a')).toSucceedWith('a')
    expect(effects).toBe(1)
  })

  test('in a stream it answers as soon as no alternative is alive', async () => {
    const items = P.parseEach(parallel(time.thenSkip(P.char(';'))), leftOpen('1:', '2;'))
    expect((await items.next()).value).toSucceedWith([1, ':', 2])
    await items.return()
  })

  test('layout, operator tables and the fp-ts operators run on it', () => {
    const word = P.lexeme(P.spaces)(P.identifier())
    const node = P.lazy(() => P.seq(word, P.option([], P.symbol(P.spaces)(':').skipThen(P.indented(P.aligned(node))))))
    const text = 'a:\n b:\n  c\n d\n'
    expect(all(node, text)).toEqual([P.parseOrThrow(node, text)])
    const table = P.expression(P.natural, [
      [P.infixRight(P.char('^'), Math.pow)],
      [P.infixLeft(P.char('-'), (x, y) => x - y)],
    ])
    expect(all(table, '9-2^1^3-1')).toEqual([6])
    const pair = pipe(
      F.Do,
      F.apS('front', P.many(a)),
      F.bind('back', ({ front }) => P.count(front.length, a)),
    )
    expect(all(pair, 'aaaa')).toEqual([{ front: ['a', 'a'], back: ['a', 'a'] }])
  })

  test.each([
    ['JSON', json, ' {"a": [1, -2.5e3, {"b": "c\\n"}], "d": [[], null, true]} '],
    ['JSON in do-style', jsonInDoStyle, ' {"a": [1, -2.5e3, {"b": "c\\n"}], "d": [[], null, true]} '],
    ['CSV', csv, 'a;b\r\n"c;""d";\n'],
    ['calculator', calculator, 'let x = 2; -x * (3 + 4)\nx - 1 - 1'],
  ])('the %s example gives the same value, whole or in chunks', async (_example, grammar, text) => {
    const wanted = P.parseOrThrow(grammar, text)
    expect(P.parse(parallel(grammar), text)).toSucceedWith(wanted)
    expect(await P.parseStream(parallel(grammar), cut(text, [3]))).toSucceedWith(wanted)
  })
})
