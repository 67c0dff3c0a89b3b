import * as P from 'fourfold'
import { syntaxTree } from 'fourfold/editor'
import javascript from '../../examples/javascript/grammar.js'
import json from '../../examples/json/grammar.js'
import python from '../../examples/python-outline/grammar.js'
import { OUTLINE, SCRIPT, script } from './languages.js'
import { expectSpanning } from './support.js'

describe.each([
  ['JSON', json, SCRIPT],
  ['ECMAScript', javascript, OUTLINE],
  ['Python', python, ')]}"'],
  ['statements under parallel', P.parallel(script), OUTLINE],
])('%s ends within the budget, with a tree that spans the text', (_name, parser, foreign) => {
  const noise = Array.from({ length: 5000 }, (_, at) => String.fromCharCode((at * at * 2654435761) % 251)).join('')

  test.each([
    ['an empty text', ''],
    ['random bytes', noise],
    ['100,000 open brackets', '['.repeat(100_000)],
    ['another language', foreign.repeat(100)],
  ])('on %s', (_name, text) => {
    expectSpanning(syntaxTree(parser, text), text)
  })
})
