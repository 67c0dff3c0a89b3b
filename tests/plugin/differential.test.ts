import * as P from 'fourfold'
import { transform } from 'fourfold/plugin'
import { loadModule } from '../compile/aot/load-module.js'
import { seededRuns } from '../support/runs.js'
import { randomSource } from './random-source.js'
import { HEAD, staged, unstaged } from './support.js'

const INPUTS = ['', 'a', 'b', 'c', 'z', 'aa', 'ab', 'ba', 'bc', 'a b', 'abc', 'cab', 'aabb', 'cacb', 'bcaab', 'ababab']

function outcomesOf(file, engine) {
  const parser = engine(file.grammar)
  return ['b', 'c'].flatMap((text) => {
    file.config.text = text
    return INPUTS.map((input) => {
      file.log.length = 0
      try {
        return { input, result: P.parsePrefix(parser, input, { state: 0 }), log: [...file.log] }
      } catch (thrown) {
        return { input, thrown: `${thrown.name}: ${thrown.message}`, log: [...file.log] }
      }
    })
  })
}

const { seed, numRuns } = seededRuns(1)(150)
const seeds = Array.from({ length: numRuns }, (_, index) => seed * 1_000_003 + index * 7919)

function expectSame(source, expected, actual) {
  try {
    expect(actual).toEqual(expected)
  } catch (error) {
    throw new Error(`${source}\n${error.message}`, { cause: error })
  }
}

test('most of the random blocks are staged, and many parses succeed', () => {
  const sources = seeds.slice(0, 30).map((each) => randomSource(each, { isPure: false }))
  const blocks = sources.flatMap((source) => transform(HEAD + source, 'grammar.cjs').blocks)
  expect(blocks.filter((block) => block.staged).length).toBeGreaterThan(0.8 * blocks.length)
  const outcomes = sources.flatMap((source) => outcomesOf(staged(source), P.compile))
  expect(outcomes.filter(({ result }) => result?.ok).length).toBeGreaterThan(0.15 * outcomes.length)
})

test('depth-first, staging changes no value, state or error, and no effect or its order', () => {
  for (const each of seeds) {
    const source = randomSource(each, { isPure: each % 3 === 0 })
    const expected = outcomesOf(unstaged(source), (grammar) => grammar)
    for (const engine of [(grammar) => grammar, P.compile])
      expectSame(source, expected, outcomesOf(staged(source), engine))
    expectSame(source, expected, outcomesOf(unstaged(source), P.compile))
  }
})

test('breadth-first, staging changes no value, state or error', () => {
  for (const each of seeds) {
    const source = randomSource(each, { isPure: true })
    expectSame(source, outcomesOf(unstaged(source), P.parallel), outcomesOf(staged(source), P.parallel))
  }
})

test('a module that is generated from one load of a staged file runs another', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {})
  for (const each of seeds.slice(0, Math.ceil(numRuns / 3))) {
    const source = randomSource(each, { isPure: false })
    const link = loadModule(P.generateModule(staged(source).grammar))
    const file = staged(source)
    warn.mockClear()
    try {
      P.parsePrefix(link(file.grammar), '', { state: 0 })
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(Error)
    }
    expect(warn).not.toHaveBeenCalled()
    expectSame(
      source,
      outcomesOf(unstaged(source), (grammar) => grammar),
      outcomesOf(staged(source), link),
    )
  }
  warn.mockRestore()
})
