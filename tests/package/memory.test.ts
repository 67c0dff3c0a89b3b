// A heap limit takes a process of its own.

import { INSTALL_TIMEOUT, projectWith, TARBALL } from './project.js'

let project
beforeAll(() => void (project = projectWith(TARBALL)), INSTALL_TIMEOUT)

function outputIn(megabytes, code, flags = []) {
  project.write('main.mjs', `import * as P from 'fourfold'\nconst [open, close] = [P.char('['), P.char(']')]\n${code}`)
  return project.node(`--max-old-space-size=${megabytes}`, ...flags, 'main.mjs')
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

test.each([
  ['without the build step', []],
  ['with the build step', ['--import=fourfold/register']],
])('parsers built from a million different names are not kept, %s', (_way, flags) => {
  const code = `
    const element = P.gen(function* () {
      const tag = yield* P.between(open, close, P.regex(/\\w+/))
      yield* P.optional(P.keyword(tag + 'x').label(tag))
      yield* P.string(tag).thenSkip(P.char('/'))
    })
    const parser = P.compile(P.skipMany(element.or(P.char('!').chain(() => element))))
    let isOk = true
    for (let from = 0; from < 1e6; from += 1e3) {
      const tags = Array.from({ length: 1e3 }, (_, at) => 't' + (from + at))
      isOk &&= P.parse(parser, tags.map((tag) => '[' + tag + ']' + tag + '/').join('')).ok
    }
    console.log(isOk)`
  expect(outputIn(48, code, flags)).toBe('true')
})
