import { SourceMap } from 'node:module'
import { transformSync } from 'esbuild'
import { transform } from 'fourfold/plugin'

const BLOCK = '(function* () { return yield* digit })'

const flags = (code, name = 'grammar.js') => transform(code, name).blocks.map(({ staged }) => staged)

describe('finds gen under every form of import', () => {
  test.each([
    [`import * as P from 'fourfold'; P.gen${BLOCK}`],
    [`import * as P from "fourfold"; P['gen']${BLOCK}`],
    [`import { gen } from 'fourfold'; gen${BLOCK}`],
    [`import { gen as parser } from 'fourfold'; parser${BLOCK}`],
    [`import P from 'fourfold'; P.gen${BLOCK}`],
    [`import * as P from 'fourfold'; const { gen: Do } = P; Do${BLOCK}`],
    [`const P = require('fourfold'); P.gen${BLOCK}`],
    [`const { gen } = require('fourfold'); gen${BLOCK}`],
    [`const { gen } = await import('fourfold'); gen${BLOCK}`],
    [
      `import { createRequire } from 'node:module'; const P = createRequire(import.meta.url)('fourfold'); P.gen${BLOCK}`,
    ],
  ])('%s', (code) => {
    expect(flags(code)).toEqual([true])
  })

  test('but not one that hides the imported one', () => {
    expect(flags(`import { gen } from 'fourfold'\n;(gen) => gen${BLOCK}`)).toEqual([])
  })

  test("TypeScript's own", () => {
    expect(flags(`import P = require('fourfold'); P.gen${BLOCK}`, 'grammar.cts')).toEqual([true])
  })

  test('and takes the runtime from the require that gave the library', () => {
    const source = `import { createRequire } from 'node:module'
      const load = createRequire('/elsewhere/index.js')
      const P = load('fourfold'); P.gen${BLOCK}`
    expect(transform(source, 'grammar.mjs').code).toContain('= load("fourfold/runtime")')
  })
})

describe('passes on as it is', () => {
  const source = `import * as P from 'fourfold'\nP.gen${BLOCK}`
  test.each([
    ['a file that does not parse', `${source} )`, 'grammar.ts'],
    ['a file in node_modules', source, '/app/node_modules/other/grammar.js'],
    ['a file that does not import the library', source.replace('fourfold', 'effect'), 'grammar.js'],
    ['an empty file', '', 'grammar.js'],
    ['its own output', transform(source, 'grammar.js').code, 'grammar.js'],
  ])('%s', (_what, code, name) => {
    expect(transform(code, name)).toMatchObject({ code, blocks: [] })
  })
})

describe('keeps the language', () => {
  const body = (type, value) => `import * as P from 'fourfold'
    export const p = P.gen(function* () { const x${type} = yield* P.digit; return ${value} })`
  test.each([
    ['grammar.ts', 'ts', body(': string', '<number>(x as unknown) satisfies number'), 'satisfies number'],
    ['grammar.tsx', 'tsx', body(': string', '<b>{x!}</b>'), '<b>{x!}</b>'],
    ['grammar.jsx', 'jsx', body('', '<b>{x}</b>'), '<b>{x}</b>'],
  ])('%s', (name, loader, source, kept) => {
    const { code, blocks } = transform(source, name)
    expect(blocks).toEqual([{ line: 2, column: 22, staged: true }])
    expect(code).toContain(kept)
    expect(() => transformSync(code, { loader })).not.toThrow()
  })

  test('with a shebang, directives, a byte-order mark and CRLF', () => {
    const source = `'use client'\r\nimport * as P from 'fourfold'\r\nP.gen${BLOCK}\r\n`
    for (const start of ['#!/usr/bin/env node\r\n', '\ufeff']) {
      const { code, blocks } = transform(start + source, 'grammar.js')
      expect(code.startsWith(`${start}'use client'`)).toBe(true)
      expect(blocks).toEqual([{ line: start.length > 1 ? 4 : 3, column: 1, staged: true }])
    }
  })
})

test.each([
  ['try { yield* digit } finally {}', 'inside try'],
  ['const { a = yield* digit } = {}', 'pattern'],
  ['other?.take(yield* digit)', '?.'],
  ['switch (1) { case yield* digit: }', 'case'],
  ['return [this, yield* digit]', 'this'],
  ['// fourfold-no-stage\nyield* digit', 'comment'],
])('gives the reason for leaving %j a generator', (body, reason) => {
  const source = `import * as P from 'fourfold'\nP.gen(function* () { ${body} })`
  expect(transform(source, 'grammar.js')).toMatchObject({
    code: source,
    blocks: [{ staged: false, reason: expect.stringContaining(reason) }],
  })
})

test('the map leads each copy of a statement to its own line and column', () => {
  const source = `import * as P from 'fourfold'
export const p = P.gen(function* () {
  while (yield* P.optional(P.digit))
    marker(yield* P.letter)
})
outside()`
  const { code, map } = transform(source, 'grammar.js')
  const origins = (word) =>
    code.split('\n').flatMap((text, line) =>
      [...text.matchAll(new RegExp(`\\b${word}\\b(?!\\])`, 'g'))].map(({ index }) => {
        const { originalLine, originalColumn } = new SourceMap(map).findEntry(line, index)
        return `${originalLine + 1}:${originalColumn + 1}`
      }),
    )
  expect(origins('marker')).toEqual(['4:5', '4:5'])
  expect(origins('outside')).toEqual(['6:1'])
  expect(map.sourcesContent).toEqual([source])
})
