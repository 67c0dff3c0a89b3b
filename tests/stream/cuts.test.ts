// However the input is cut, the result is that of a parse in memory.

import fc from 'fast-check'
import * as P from 'fourfold'
import { byteGrammars, textGrammars, texts, tokenGrammars } from './arbitraries.js'
import { allEngines } from '../support/engines.js'
import { collect, cut, eachInMemory, outcomeOf, runs, sizes, skipText, utf8 } from './support.js'

const options = { state: 0, source: 'in' }

const KINDS = [
  ['text', textGrammars, skipText],
  ['bytes', byteGrammars, P.takeBytes],
  ['tokens', tokenGrammars, (count) => P.count(count, P.anyToken())],
]

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  describe.each(KINDS)('with %s', (_kind, { trees, build, inputs, any }, skip) => {
    /** Most random grammars fail at once, so half the time they are tried at every offset. */
    const grammars = fc.tuple(trees, fc.boolean())
    const itemOf = ([tree, isLenient]) => (isLenient ? P.seq(P.optional(P.attempt(build(tree))), any) : build(tree))

    test('parseStream equals parse', () =>
      fc.assert(
        fc.asyncProperty(grammars, inputs, sizes, async (shape, input, lengths) => {
          const grammar = engine(shape[1] ? P.many(itemOf(shape)) : itemOf(shape))
          expect(await outcomeOf(() => P.parseStream(grammar, cut(input, lengths), options))).toEqual(
            await outcomeOf(() => P.parse(grammar, input, options)),
          )
        }),
        runs(100),
      ))

    test('parseEach equals parsePrefix at each offset', () =>
      fc.assert(
        fc.asyncProperty(grammars, inputs, sizes, async (shape, input, lengths) => {
          const item = engine(itemOf(shape))
          expect(await outcomeOf(() => collect(P.parseEach(item, cut(input, lengths), options)))).toEqual(
            await outcomeOf(() => eachInMemory(item, input, skip, options)),
          )
        }),
        runs(100),
      ))
  })

  test('text that arrives as bytes equals the text', () =>
    fc.assert(
      fc.asyncProperty(textGrammars.trees, texts, fc.nat(2), sizes, async (tree, body, form, lengths) => {
        const grammar = engine(P.seq(P.string(''), textGrammars.build(tree), P.many(P.anyChar)))
        const text = form === 0 ? body : `\ufeff${body}`
        const bytes = form < 2 ? utf8(text) : Uint8Array.from(Buffer.from(text, 'utf16le'))
        expect(await outcomeOf(() => P.parseStream(grammar, cut(bytes, lengths), options))).toEqual(
          await outcomeOf(() => P.parse(grammar, text, options)),
        )
      }),
      runs(100),
    ))

  // Only here do windows move, pieces multiply and old input get dropped.
  describe('far into a long input', () => {
    const filler = P.regex(/[-\t]+\r?\n?😀?/u)
    const padding = '--\t-\r\n😀--\n'.repeat(2000) + '-'.repeat(200)
    const lengths = fc.array(fc.integer({ min: 1, max: 3000 }), { maxLength: 3 }).map((some) => [...some, 301, 1, 2])
    const { trees, build } = textGrammars

    test('parseStream equals parse', () =>
      fc.assert(
        fc.asyncProperty(trees, texts, lengths, async (tree, tail, long) => {
          const grammar = P.seq(P.context('all', P.skipMany(filler)), engine(build(tree)), P.regex(/[ab]*/))
          const chunks = (function* () {
            yield* cut(padding, long)
            yield* cut(tail)
          })()
          expect(await outcomeOf(() => P.parseStream(grammar, chunks, options))).toEqual(
            await outcomeOf(() => P.parse(grammar, padding + tail, options)),
          )
        }),
        runs(12),
      ))

    test('parseEach equals parsePrefix at each offset', () =>
      fc.assert(
        fc.asyncProperty(trees, texts, lengths, async (tree, tail, long) => {
          const item = engine(P.firstOf(P.seq(P.position, P.regex(/[-\t\r\n😀]{900}|[-\t\r\n😀]*-/u)), build(tree)))
          const chunks = (function* () {
            yield* cut(padding, long)
            yield* cut(tail)
          })()
          expect(await outcomeOf(() => collect(P.parseEach(item, chunks, options)))).toEqual(
            await outcomeOf(() => eachInMemory(item, padding + tail, skipText, options)),
          )
        }),
        runs(12),
      ))
  })
})
