// Behind a lone alternative, `parallel` builds values and frees the forest.

import fc from 'fast-check'
import * as P from 'fourfold'
import { grammars, inputs, parserOf } from '../random-grammars.js'
import { chartWithout, outcomeOf, runs, show } from '../support.js'

const settling = chartWithout('fusion')
const keeping = chartWithout('fusion', 'settling')
const a = P.char('a')

function leftRecursive(item) {
  const list = P.rule('list', () =>
    P.choice(
      P.seq(list, item).map(([sofar, last]) => `${sofar} ${show(last)}`),
      item,
    ),
  )
  return list
}

test.each(Object.entries({ many: P.many, leftRecursive }))(
  'it changes no result of a long list: %s',
  (_name, listOf) => {
    let parsed = 0
    fc.assert(
      fc.property(grammars, fc.boolean(), inputs, (described, isDoStyle, texts) => {
        const inner = parserOf(described, isDoStyle)
        const item = P.withState(0, inner).thenSkip(P.string(';;'))
        const fitting = ['', 'a', 'b', 'ab', ...texts].filter(
          (text) => outcomeOf(() => P.parseAll(item, `${text};;`))?.ok,
        )
        if (fitting.length === 0) return
        const text = fitting
          .map((each) => `${each};;`)
          .join('')
          .repeat(Math.ceil(400 / fitting.length))
        const grammar = listOf(item)
        for (const ending of ['', `${fitting[0]};`]) {
          const [wanted, got] = [keeping, settling].map(({ parallel }) =>
            outcomeOf(() => P.parsePrefix(parallel(grammar), text + ending)),
          )
          expect(got).toEqual(wanted)
        }
        parsed++
      }),
      { ...runs(60), numRuns: Math.max(15, runs(60).numRuns) },
    )
    expect(parsed).toBeGreaterThan(2)
  },
)

test('two results of a left-recursive rule are still told apart', () => {
  const b = P.char('b')
  const count = P.rule('count', () =>
    P.choice(
      P.seq(
        count,
        P.lazy(() => a.or(b)),
      ).map(([n]) => n + 1),
      a.as(1),
    ),
  )
  const parser = settling.parallel(P.seq(count, P.many(b)))
  expect(P.parse(parser, `${'a'.repeat(5000)}bb`)).toSucceedWith([5002, []])
})

describe('callbacks', () => {
  let calls
  const counted = P.many(P.rule('item', () => a.map(() => ++calls))).thenSkip(P.eof)
  const text = 'a'.repeat(5000)
  beforeEach(() => (calls = 0))

  test('run once each, in order, and before the end is reached', () => {
    expect(P.parseOrThrow(settling.parallel(counted), text)).toEqual(Array.from(text, (_, index) => index + 1))
    calls = 0
    expect(P.parse(settling.parallel(counted), `${text}?`).ok).toBe(false)
    expect(calls).toBeGreaterThan(2500)
  })

  test('do not run for a value that is dropped, or for a count', () => {
    expect(P.parse(settling.parallel(counted.as('done')), text)).toSucceedWith('done')
    expect(P.parseAll(counted, text, { without: ['fusion'] }).value.count).toBe(1n)
    expect(calls).toBe(0)
  })

  test('that throw end only a parse that wants their value', () => {
    const parser = settling.parallel(P.many(P.rule('item', () => a.map(() => JSON.parse('{')))).thenSkip(P.eof))
    expect(P.parse(parser, `${text}?`).error.offset).toBe(5000)
    expect(() => P.parse(parser, text)).toThrow(/JSON/)
  })
})
