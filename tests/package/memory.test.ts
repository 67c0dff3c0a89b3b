// A heap limit takes a process of its own.

import { INSTALL_TIMEOUT, projectWith, TARBALL } from './project.js'

let project
beforeAll(() => void (project = projectWith(TARBALL)), INSTALL_TIMEOUT)

function outputIn(megabytes, code) {
  project.write('main.mjs', `import * as P from 'fourfold'\nconst [open, close] = [P.char('['), P.char(']')]\n${code}`)
  return project.node(`--max-old-space-size=${megabytes}`, 'main.mjs')
}

describe.each([
  ['core', 'grammar'],
  ['compiled', 'P.compile(grammar)'],
])('on the %s engine', (_name, parser) => {
  test.each([
    ['a rule', 'P.lazy(() => P.between(open, close, P.many(grammar)))'],
    ['a do-block', 'P.gen(function* () { yield* open; yield* P.optional(grammar); yield* close })'],
    ['chain', 'open.chain(() => P.optional(grammar).chain(() => close))'],
  ])('five million brackets opened through %s are refused in a heap of 256 MB', (_way, grammar) => {
    const code = `const grammar = ${grammar}\nconsole.log(P.parse(${parser}, '['.repeat(5e6)).error.messages[0])`
    expect(outputIn(256, code)).toContain('nesting')
  })

  test.each([
    ['skipMany', 'P.skipMany(P.choice(close, P.attempt(open).label("open")))'],
    ['tail calls', 'P.lazy(() => P.eof.or(open.chain(() => grammar)))'],
  ])('a loop of %s keeps nothing of five million rounds, in a heap of 32 MB', (_way, grammar) => {
    expect(outputIn(32, `const grammar = ${grammar}\nconsole.log(P.parse(${parser}, '['.repeat(5e6)).ok)`)).toBe('true')
  })
})
