// The generated files are staged code of format 1, as an author would have published it: one with the optional
// `namesSites`, and one without. Never write them again.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'fourfold'
import { lint } from 'fourfold/tools'
import { loadModule } from '../compile/aot/load-module.js'
import { allEngines } from '../support/engines.js'
import { evaluate } from './support.js'

const text = (name) => readFileSync(join(__dirname, 'format-1', name), 'utf8')
const stored = (name = 'grammar') => evaluate(text(`${name}.generated.cjs`))

const INPUTS = [
  'a + b * c',
  '[a, [], b + c]',
  '#2a b',
  '#0',
  '@k: v',
  '!|a b|',
  '%y z',
  '?12..',
  '?',
  '[a b]',
  '%z',
  'a +',
]

const generated = (grammar) => loadModule(P.generateModule(grammar))(grammar)

describe.each([...allEngines, ['ahead-of-time', generated]])('stored staged code on the %s engine', (name, engine) => {
  const plainEngine = name === 'parallel' ? engine : (grammar) => grammar

  test.each(['grammar', 'named-sites'])('%s gives what its source does', (file) => {
    const [parser, plain] = [engine(stored(file).expression), plainEngine(evaluate(text('source.cjs')).expression)]
    for (const input of INPUTS) expect(P.parse(parser, input)).toEqual(P.parse(plain, input))
    expect(P.parse(parser, '[a + b * c, @k: #1x]')).toSucceedWith([
      ['a', '+', ['b', '*', 'c']],
      { key: 'k', value: ['x'] },
    ])
  })
})

test.each(allEngines)('it notices a changed setting on the %s engine', (_name, engine) => {
  const { expression, settings } = stored()
  const parser = engine(expression)
  expect(P.parse(parser, '[a, b]').ok).toBe(true)
  settings.separator = ';'
  expect(P.parse(parser, '[a; b]')).toSucceedWith(['a', 'b'])
})

test('the tools see into it', () => {
  expect(lint(stored().expression).unseen.map(({ kind }) => kind)).toContain('chain')
})

test('code of a later format is refused, with what to do', () => {
  expect(() => evaluate(text('grammar.generated.cjs').replaceAll('format: 1', 'format: 2'))).toThrow(/Update fourfold/)
})
