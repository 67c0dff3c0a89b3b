import fc from 'fast-check'
import * as P from 'fourfold'
import { syntaxTree } from 'fourfold/editor'
import { generate } from 'fourfold/tools'
import graphql from '../../examples/graphql/grammar.js'
import javascript from '../../examples/javascript/grammar.js'
import json from '../../examples/json/grammar.js'
import python from '../../examples/python-outline/grammar.js'
import { outline, script } from '../editor/languages.js'
import { NEWCOMERS } from '../editor/newcomers.js'
import { staged, unstaged } from '../plugin/support.js'
import { allEngines } from '../support/engines.js'
import { seededRuns } from '../support/runs.js'

const runs = seededRuns(15)

const textsOf = (parser, count, options?) =>
  Array.from({ length: count }, (_, seed) => generate(parser, { seed, ...options }))

test.each([
  ['JSON', json],
  ['GraphQL', graphql],
  ['ECMAScript', javascript],
  ['Python', python],
  ['layout', outline],
  ...Object.entries(NEWCOMERS).flatMap(([name, { source }]) => [
    [name, unstaged(source).grammar],
    [`${name}, staged`, staged(source).grammar],
  ]),
])('%s: the grammar accepts the text, and a seed gives the same again', (_name, parser) => {
  const property = fc.property(fc.integer(), (seed) => {
    const text = generate(parser, { seed, size: 50 })
    expect([P.parse(parser, text).ok, generate(parser, { seed, size: 50 })]).toEqual([true, text])
  })
  fc.assert(property, runs(20))
})

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  test('it reaches every alternative, also in do-blocks', () => {
    const values = JSON.stringify(textsOf(engine(script), 25).map((text) => P.parseOrThrow(script, text)))
    for (const sign of ['"id"', '"printed"', '"otherwise":null', '"otherwise":[', '"+"', '"true"', '"false"', '"\\"'])
      expect(values).toContain(sign)
  })

  test('it ends on a grammar that mostly recurses', () => {
    const tree = P.rule('tree', () =>
      P.choice(...[...'abcd'].map((tag) => P.seq(P.char(tag), tree, tree, tree)), P.char('.')),
    )
    for (const text of textsOf(engine(tree), 10, { size: 30 })) expect(syntaxTree(tree, text).children).toHaveLength(1)
  })

  test('what is parsed later may depend on a value or on the state', () => {
    const element = P.gen(function* () {
      const tag = yield* P.between(P.char('<'), P.char('>'), P.identifier())
      yield* P.count(yield* P.getState(), P.digit)
      yield* P.string(`</${tag}>`)
    })
    for (const text of textsOf(engine(element), 10, { state: 3 })) expect(text).toMatch(/^<(.+)>\d{3}<\/\1>$/)
  })
})

test('a list, and a loop up to the end of the input, grow with the size', () => {
  for (const parser of [script, unstaged(NEWCOMERS.statements.source).grammar]) {
    const longest = (size) => Math.max(...textsOf(parser, 4, { size }).map(({ length }) => length))
    expect(longest(10)).toBeLessThan(100)
    expect(longest(300)).toBeGreaterThanOrEqual(300)
  }
})

test('it gets past a filter, and writes nothing that would be reported', () => {
  const even = P.filter(P.natural, (value) => value % 2 === 0, 'odd')
  const small = even.chain((value) => (value > 99 ? P.report('too large') : P.warn('small')))
  for (const text of textsOf(small, 20)) expect(text).toMatch(/^0*\d?[02468]$/)
})

test.each([
  ['a filter that nothing passes', P.filter(P.natural, () => false, 'never right'), /never right/],
  ['a rule with no way out', ((self) => (self = P.rule('self', () => P.seq(P.char('('), self))))(), /found no text/],
])('it says so, and does not hang, on %s', (_name, parser, message) => {
  expect(() => generate(parser, { seed: 1 })).toThrow(message)
})

test.each([
  [undefined, 'seed must be a whole number, but is undefined.'],
  [{ seed: 0.5 }, 'seed must be a whole number, but is 0.5.'],
  [{ seed: 1, size: -1 }, 'size must be a whole number from 0 to 100000, but is -1.'],
])('the options %j are refused', (options, message) => {
  expect(() => generate(json, options)).toThrow(new P.GrammarError(message))
})
