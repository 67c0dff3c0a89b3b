import { deepStrictEqual, ok } from 'node:assert'
import fc from 'fast-check'
import * as P from 'fourfold'
import { PASSES } from '../../lib/compile/options.js'
import { loadModule } from './load-module.js'
import { build, grammars, inputsFor, outcomeOf, pieces, runs } from './random-grammars.js'

function isSubsequence(part, whole) {
  let at = 0
  for (const item of whole) if (item === part[at]) at++
  return at === part.length
}

/** Shows what a success leaves pending. */
const thenFail = (parser) => parser.thenSkip(P.fail('the end'))

function agrees(options, count, parseOptions = fc.constant({})) {
  fc.assert(
    fc.property(grammars, pieces, parseOptions, (grammar, parts, extra) => {
      let calls = []
      const parser = build(grammar, { onCallback: (id) => calls.push(id) })
      const compiled = P.compile(parser, options)
      for (const text of inputsFor(grammar, parts)) {
        const onCore = (calls = [])
        const expected = outcomeOf(parser, text, extra)
        calls = []
        deepStrictEqual(outcomeOf(compiled, text, extra), expected)
        ok(isSubsequence(calls, onCore), `Callbacks on ${JSON.stringify(text)}: ${calls}; on the core: ${onCore}`)
        deepStrictEqual(outcomeOf(thenFail(compiled), text, extra), outcomeOf(thenFail(parser), text, extra))
      }
    }),
    runs(count),
  )
}

describe('compiled code gives the value, end, state and errors of the core, with no more callbacks', () => {
  test('with every pass', () => agrees({}, 400))
  test('with no pass', () => agrees({ without: PASSES }, 100))
  test.each(PASSES)('with %s alone', (pass) => agrees({ without: PASSES.filter((other) => other !== pass) }, 25))
  test.each(PASSES)('without %s', (pass) => agrees({ without: [pass] }, 25))
  test('at any limit on nesting', () => agrees({}, 150, fc.record({ maxDepth: fc.integer({ min: 0, max: 30 }) })))
})

test('a generated module, linked to another copy of its grammar, gives what the core does', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {})
  const state = { count: 0, path: [] }
  fc.assert(
    fc.property(grammars, pieces, (grammar, parts) => {
      const [original, copy] = [build(grammar), build(grammar)]
      const texts = inputsFor(grammar, parts)
      const samples = texts.filter((text) => outcomeOf(original.thenSkip(P.eof), text).ok)
      const linked = loadModule(P.generateModule(original, { samples, state }))(copy)
      warn.mockClear()
      for (const sample of samples) outcomeOf(linked, sample)
      expect(warn).not.toHaveBeenCalled()
      for (const text of texts) deepStrictEqual(outcomeOf(linked, text), outcomeOf(copy, text))
    }),
    runs(200),
  )
  warn.mockRestore()
})

test('no callback on the successful path is skipped or reordered', () => {
  const keepingPath = (parser, id) =>
    parser.thenSkip(P.modifyState((state) => ({ ...state, path: [...state.path, id] })))
  // Both would let the state that holds the path change what runs.
  const plain = grammars.filter((grammar) => !/memo|getState/.test(JSON.stringify(grammar)))
  fc.assert(
    fc.property(plain, pieces, (grammar, parts) => {
      let calls = []
      const compiled = P.compile(build(grammar, { onCallback: (id) => calls.push(id) }))
      const witness = build(grammar, { aroundMap: keepingPath })
      for (const text of inputsFor(grammar, parts)) {
        const result = outcomeOf(witness, text)
        calls = []
        outcomeOf(compiled, text)
        if (result.ok) expect(isSubsequence(result.state.path, calls)).toBe(true)
      }
    }),
    runs(200),
  )
})
