// What only the breadth-first engine can do, in chunks and with effects.

import * as P from 'fourfold'
import { cut, leftOpen, valuesOf } from './support.js'

const int = P.regex(/\d+/).map(Number)

test('a left-recursive rule reads chunks', async () => {
  const difference = P.rule('difference', () =>
    P.choice(
      P.seq(difference, P.char('-'), int).map(([a, , b]) => a - b),
      int,
    ),
  )
  const grammar = P.parallel(difference)
  expect(await P.parseStream(grammar, cut('100-20-3'))).toSucceedWith(77)
  expect(await P.parseStream(grammar, cut('100-2-x\n'))).toEqual(P.parse(grammar, '100-2-x\n'))
  expect(await valuesOf(P.parseEach(grammar.thenSkip(P.char(';')), cut('10-1;20-2-3;', [3])))).toEqual([9, 15])
})

test('the longest match waits for the longer alternative, and no further', async () => {
  const item = P.parallel(P.choice(P.string('a'), P.seq(P.char('a'), P.char('b'), P.char('c'))))
  const source = leftOpen('a', 'b', 'c')
  expect((await P.parseEach(item, source).next()).value).toSucceedWith(['a', 'b', 'c'])
  expect(source.pulls).toBe(3)
})

test('each live alternative runs its own effect, once, though its do-block is replayed', async () => {
  const log = []
  const block = P.gen(function* () {
    yield* P.lift(async () => log.push('start'))
    const taken = yield* P.choice(P.string('a'), P.string('ab'))
    yield* P.lift(async () => log.push(taken))
    return [taken, yield* P.string('c')]
  })
  expect(await P.parseStream(P.parallel(block), cut('abc'))).toSucceedWith(['ab', 'c'])
  expect(log).toEqual(['start', 'a', 'ab'])
})
