import { deepStrictEqual, ok } from 'node:assert'
import fc from 'fast-check'
import * as P from 'fourfold'
import { generatingLinkers } from '../../lib/compile/just-in-time.js'
import { enabledPasses, PASSES } from '../../lib/compile/options.js'
import { ParserTable } from '../../lib/compile/do-blocks/sharing.js'
import { compiledNode } from '../../lib/compile/runtime/engine.js'
import { MIN_COPIED } from '../../lib/compile/runtime/code-units.js'
import { loadModule } from './aot/load-module.js'
import { build, grammars, inputsFor, lookAlikes, outcomeOf, pieces, runs } from './random-grammars.js'

function isSubsequence(part, whole) {
  let at = 0
  for (const item of whole) if (item === part[at]) at++
  return at === part.length
}

/** Shows what a success leaves pending. */
const thenFail = (parser) => parser.thenSkip(P.fail('the end'))

/** Parsers that a do-block builds get code at their second run, since no test would reach the usual count. */
function eagerCompile(parser, options) {
  const passes = enabledPasses(options)
  if (!passes.includes('shapes')) return P.compile(parser, options)
  return compiledNode(parser, generatingLinkers(passes), true, { newTable: () => new ParserTable(1) })
}

/** On an input that is long enough to be copied, and read to its end. */
function outcomeAfterPadding(parser, text, options) {
  const rest = P.takeWhile(() => true)
  const padding = ' '.repeat(MIN_COPIED)
  const whole = P.seq(P.compile(P.string(' ')), P.string(padding), parser, rest)
  return outcomeOf(whole, ` ${padding}${text}`, options, P.parse)
}

function agrees(options, count, parseOptions = fc.constant({}), arbitrary = grammars) {
  fc.assert(
    fc.property(arbitrary, pieces, parseOptions, (grammar, parts, extra) => {
      let calls = []
      const parser = build(grammar, { onCallback: (id) => calls.push(id) })
      const compiled = eagerCompile(parser, options)
      for (const text of inputsFor(grammar, parts)) {
        const onCore = (calls = [])
        const expected = outcomeOf(parser, text, extra)
        calls = []
        deepStrictEqual(outcomeOf(compiled, text, extra), expected)
        ok(isSubsequence(calls, onCore), `Callbacks on ${JSON.stringify(text)}: ${calls}; on the core: ${onCore}`)
        deepStrictEqual(outcomeOf(thenFail(compiled), text, extra), outcomeOf(thenFail(parser), text, extra))
        deepStrictEqual(outcomeAfterPadding(compiled, text, extra), outcomeAfterPadding(parser, text, extra))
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
  test('when do-blocks build many parsers that are much alike', () => agrees({}, 30, undefined, lookAlikes))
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
