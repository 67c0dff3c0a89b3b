import fc from 'fast-check'
import * as P from 'fourfold'
import { cut } from '../stream/support.js'
import {
  bagOf,
  grammars,
  inputs,
  longestOf,
  monotoneGrammars,
  orderedGrammars,
  parserOf,
  smallGrammars,
} from './random-grammars.js'
import { everyTuning, plain, runs, valuesOf } from './support.js'

const start = { state: 0 }
const rest = P.takeWhile(() => true)
const sorted = (values) => values.map((value) => JSON.stringify(value)).sort()

/** Every prefix parse of `parser`, with what it leaves and its state. */
const bag = (parser, input, { parseAll } = P) =>
  sorted(valuesOf(parseAll(P.seq(parser, rest, P.getState()), input, start)))

/** Messages come in the order in which the alternatives died, which the optimisations may change. */
const tidy = (result) =>
  result.ok ? result : { ...result.error, messages: [...result.error.messages].sort(), unexpected: undefined }

test('parseAll gives the bag of results, with every optimisation on or off', () => {
  fc.assert(
    fc.property(grammars, fc.boolean(), inputs, (grammar, isDoStyle, texts) => {
      const parser = parserOf(grammar, isDoStyle)
      for (const text of texts) {
        const wanted = sorted(bagOf(grammar, text).map(({ value, at, state }) => [value, text.slice(at), state]))
        for (const engine of [P, plain]) expect(bag(parser, text, engine)).toEqual(wanted)
      }
    }),
    runs(250),
  )
})

test('parallel gives the first of the longest results that a backtracking search would meet', () => {
  fc.assert(
    fc.property(orderedGrammars, fc.boolean(), inputs, (grammar, isDoStyle, texts) => {
      const parser = P.parallel(parserOf(grammar, isDoStyle))
      for (const text of texts) {
        const [wanted] = longestOf(bagOf(grammar, text))
        const result = P.parsePrefix(parser, text, start)
        expect(result.ok ? { value: result.value, at: result.end, state: result.state } : undefined).toEqual(wanted)
      }
    }),
    runs(400),
  )
})

test('no optimisation changes a result or an error', () => {
  fc.assert(
    fc.property(grammars, inputs, (grammar, texts) => {
      const parser = parserOf(grammar)
      const [tuned, ...others] = everyTuning.map(({ parallel }) => parallel(parser))
      for (const text of texts) {
        const wanted = tidy(P.parse(tuned, text, start))
        for (const other of others) expect(tidy(P.parse(other, text, start))).toEqual(wanted)
      }
    }),
    runs(200),
  )
})

test('compiled tokens, which only long inputs get, change nothing', () => {
  const padding = ' '.repeat(300)
  fc.assert(
    fc.property(grammars, inputs, (grammar, texts) => {
      const parser = parserOf(grammar)
      const [tuned, other] = [P, plain].map(({ parallel }) => P.spaces.skipThen(parallel(parser)))
      for (const text of texts)
        expect(tidy(P.parse(tuned, padding + text, start))).toEqual(tidy(P.parse(other, padding + text, start)))
    }),
    runs(150),
  )
})

test('a stream of single characters gives what the whole text does', async () => {
  await fc.assert(
    fc.asyncProperty(grammars, fc.boolean(), inputs, async (grammar, isDoStyle, texts) => {
      const parser = P.parallel(parserOf(grammar, isDoStyle))
      const outline = (result) => ({ ...tidy(result), excerpt: undefined })
      for (const text of texts)
        expect(outline(await P.parseStream(parser, cut(text), start))).toEqual(outline(P.parse(parser, text, start)))
    }),
    runs(100),
  )
})

test('without look-ahead or bias, a depth-first success is among the breadth-first results', () => {
  fc.assert(
    fc.property(monotoneGrammars, inputs, (grammar, texts) => {
      const parser = parserOf(grammar)
      for (const text of texts) {
        const result = P.parsePrefix(parser, text, start)
        if (result.ok)
          expect(bag(parser, text)).toContain(JSON.stringify([result.value, text.slice(result.end), result.state]))
      }
    }),
    runs(200),
  )
})

describe('the laws of choice', () => {
  const then = (parser, next) => parser.chain((x) => next.map((y) => [x, y]))
  test.each([
    ['it is commutative', (p, q) => [p.or(q), q.or(p)]],
    ['it is associative', (p, q, r) => [p.or(q).or(r), p.or(q.or(r))]],
    ['fail is its unit', (p) => [P.fail('no').or(p), p]],
    ['chain distributes over it from the left', (p, q, r) => [then(p.or(q), r), then(p, r).or(then(q, r))]],
    ['chain distributes over it from the right', (p, q, r) => [then(p, q.or(r)), then(p, q).or(then(p, r))]],
  ])('%s', (_name, sides) => {
    fc.assert(
      fc.property(smallGrammars, smallGrammars, smallGrammars, inputs, (p, q, r, texts) => {
        const [left, right] = sides(parserOf(p), parserOf(q), parserOf(r))
        for (const text of texts) expect(bag(left, text)).toEqual(bag(right, text))
      }),
      runs(40),
    )
  })
})
