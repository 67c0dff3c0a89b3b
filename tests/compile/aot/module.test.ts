import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'fourfold'
import doStyle from '../../../examples/json/do-style.js'
import { VERSION } from '../../../lib/compile/aot/version.js'
import { stagedExample, unstagedExample } from '../../plugin/support.js'
import { loadModule, watched } from './load-module.js'

let warn
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})))
afterEach(() => warn.mockRestore())

const pairs = ({ separator = ',', key = (char) => char >= 'a', scale = 1, yes = true, no = false } = {}) =>
  P.sepBy(
    P.seq(
      P.takeWhile1(key),
      P.choice(
        P.natural.map((value) => value * scale),
        P.char('+').as(yes),
        P.char('-').as(no),
      ),
    ),
    P.char(separator),
  )

test('a module runs its own code, with the callbacks and values of the grammar that it is given', () => {
  const { link, calls } = watched(P.generateModule(pairs()))
  expect(P.parse(link(pairs({ scale: 10, yes: 'y' })), 'a1,b+')).toSucceedWith([
    ['a', 10],
    ['b', 'y'],
  ])
  expect(calls.count).toBeGreaterThan(0)
  expect(warn).not.toHaveBeenCalled()
})

test('the same grammar gives the same source, whatever was compiled in between', () => {
  const first = P.generateModule(doStyle, { samples: ['[{"a":1}]'] })
  P.parse(P.compile(doStyle), '{"b":[null]}')
  expect(P.generateModule(doStyle, { samples: ['[{"a":1}]'] })).toBe(first)
})

test.each([
  ['a literal', {}, { separator: ';' }, 'a1;b2'],
  ['a predicate', {}, { key: (char) => char >= 'A' }, 'A1,b2'],
  ['one of two values that were equal', { yes: 0, no: 0 }, { yes: 0, no: -0 }, 'a+,b-'],
])('after a change of %s it says so once, and gives the results of the core', (_what, before, after, input) => {
  const { link, calls } = watched(P.generateModule(pairs(before)))
  const changed = pairs(after)
  for (const text of [input, '?']) expect(P.parse(link(changed), text)).toEqual(P.parse(changed, text))
  expect(warn.mock.calls).toEqual([[expect.stringContaining('the grammar has changed')]])
  expect(calls.count).toBe(0)
})

test.each([
  ['version', (source) => source.replace(/version: ".*"/, 'version: "0.0.1"')],
  ['format', () => 'export default (grammar) => link({ format: 0, layout: "unheard of" }, grammar)'],
])('a module of another %s says so once, and gives the results of the core', (_what, age) => {
  const parser = loadModule(age(P.generateModule(pairs())))(pairs())
  for (const text of ['a1', '?']) expect(P.parse(parser, text)).toEqual(P.parse(pairs(), text))
  expect(warn.mock.calls).toEqual([[expect.stringContaining('another version of the library')]])
})

test('the version that modules carry is that of the package', () => {
  expect(VERSION).toBe(JSON.parse(readFileSync(join(__dirname, '../../../package.json'), 'utf8')).version)
})

describe('with do-blocks that are not staged', () => {
  const doStyle = unstagedExample('json/do-style.ts')
  const text = '{"a":[1,"b",{}]}'
  const callsWith = (samples) => {
    const { link, calls } = watched(P.generateModule(doStyle, { samples }))
    expect(P.parse(link(doStyle), text)).toSucceedWith(JSON.parse(text))
    return calls.count
  }

  test('samples give code to the parsers inside them', () => {
    expect(callsWith([text])).toBeGreaterThan(callsWith([]) + 10)
    expect(warn).not.toHaveBeenCalled()
  })

  test('a parser that the samples missed runs on the core, with one warning', () => {
    callsWith(['1'])
    expect(warn.mock.calls).toEqual([[expect.stringContaining('no sample reached')]])
  })

  test('a sample that does not parse is refused', () => {
    expect(() => P.generateModule(doStyle, { samples: ['1', '[1,]'] })).toThrow(/^sample 2:1:4/)
  })
})

test('staged do-blocks need no samples', () => {
  const text = 'for (var i = 0; i < n; i++) if (!f(i, { a: [1, /x/] })) throw new Error("no\\n" + i)'
  const source = P.generateModule(stagedExample('javascript/grammar.ts'))
  const { link, calls } = watched(source)
  const parser = link(stagedExample('javascript/grammar.ts'))
  const plain = unstagedExample('javascript/grammar.ts')
  for (const input of [text, text.slice(0, -3)]) expect(P.parse(parser, input)).toEqual(P.parse(plain, input))
  expect(calls.count).toBeGreaterThan(200)
  expect(warn).not.toHaveBeenCalled()
})

test('a module of a staged grammar says so if the program is not staged', () => {
  const { link } = watched(P.generateModule(stagedExample('json/do-style.ts')))
  expect(P.parse(link(unstagedExample('json/do-style.ts')), '[1]')).toSucceedWith([1])
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/this one is not staged.*Turn on the build step/)]])
})

test('recovering from an error is no reason for a warning, since no sample can reach it', () => {
  const grammar = P.recover(P.between(P.char('['), P.char(']'), P.digit), {
    brackets: [[P.char('['), P.char(']')]],
    fallback: null,
  })
  const parser = loadModule(P.generateModule(grammar, { samples: ['[1]'] }))(grammar)
  expect(P.parse(parser, '[x]')).toEqual(P.parse(grammar, '[x]'))
  expect(warn).not.toHaveBeenCalled()
})

test('a module for text decodes bytes, as the core does', () => {
  const parser = loadModule(P.generateModule(pairs()))(pairs())
  expect(P.parse(parser, new TextEncoder().encode('é1'))).toSucceedWith([['é', 1]])
})

test('a grammar without end is refused', () => {
  const endless = () => P.lazy(() => P.optional(P.char('a').skipThen(endless())))
  expect(() => P.generateModule(endless())).toThrow(P.GrammarError)
})
