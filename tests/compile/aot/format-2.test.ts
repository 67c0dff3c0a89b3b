// Modules of format 2, as users have stored them. Never write them again.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'fourfold'
import { evaluate } from '../../plugin/support.js'
import { grammarsOf } from './format-1/grammars.js'
import { watched } from './load-module.js'

const read = (path) => readFileSync(join(__dirname, path), 'utf8')

const { grammar, samples, invalid } = grammarsOf(P).text
const stagedGrammar = evaluate(read('../../plugin/format-1/named-sites.generated.cjs')).expression

describe.each([
  ['text', grammar, samples, invalid],
  ['staged', stagedGrammar, ['[a + b * c, @k: #1x]', '!|a b|'], ['[a b]', 'a +']],
])('the %s module', (name, parser, valid, broken) => {
  test.each([...valid, ...broken].map((input) => [input]))('runs its own code on %j', (input) => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {})
    const { link, calls } = watched(read(`format-2/${name}.generated.js`))
    const result = P.parse(link(parser), input, { state: 0 })
    const warnings = [...warn.mock.calls]
    warn.mockRestore()
    expect(result).toEqual(P.parse(parser, input, { state: 0 }))
    expect([result.ok, calls.count > 0, warnings]).toEqual([valid.includes(input), true, []])
  })
})
