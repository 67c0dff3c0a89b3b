import fc from 'fast-check'
import * as P from 'fourfold'
import { complete, createDocument, repair } from 'fourfold/editor'
import json from '../../examples/json/grammar.js'
import { staged, unstaged } from '../plugin/support.js'
import { seededRuns } from '../support/runs.js'
import { NEWCOMERS } from './newcomers.js'
import { expectSpanning, literals, ofKind, withFixes } from './support.js'

describe.each([
  ['without the build step', unstaged],
  ['with the build step', staged],
])("newcomers' languages, %s", (_name, load) => {
  const [statements, queries, terms] = Object.values(NEWCOMERS).map(({ source }) => load(source).grammar)

  test.each([
    ['if a th', statements, ['then']],
    ['if a then b; el', statements, expect.arrayContaining(['else'])],
    ['x = = 3 ; function f( a b ) whi', statements, expect.arrayContaining(['while'])],
    ['local x = (1 + ; whi', statements, expect.arrayContaining(['while'])],
    ['local x = "ab', statements, ['"']],
    ['SELECT * FR', queries, ['from']],
    ['select a from b where c <', queries, ['<=', '<>']],
    ['def x = fun y -', terms, ['->']],
    ['def = 1; def y = let a = 1 i', terms, ['in']],
  ])('completing %j', (text, parser, expected) => {
    expect(literals(parser, text)).toEqual(expected)
  })

  test('what a text that breaks off lacks is added, under parallel too', () => {
    expect(repair(statements, 'function f() while g(1').repaired.text).toBe('function f() while g(1)do end end')
    expect(repair(statements, 'local x = (1 + ').repaired.text).toMatch(/^local x = \(1 \+ \w+\);$/)
    expect(repair(terms, 'def a = let b = (1').repaired.text).toMatch(/^def a = let b = \(1\)in \w;$/)
  })

  test.each(Object.entries(NEWCOMERS))(
    '%s: a text that breaks off anywhere is one error',
    (_name, { source, text }) => {
      const parser = load(source).grammar
      const property = fc.property(fc.nat(text.length), (length) => {
        const { errors, repaired } = repair(parser, text.slice(0, length))
        expect([errors.length <= 1, repaired !== undefined]).toEqual([true, true])
      })
      fc.assert(property, seededRuns(15)(60))
    },
  )

  test('a misspelt keyword is mended, also where it has passed for a name', () => {
    expect(repair(statements, 'retrun x;').repaired.text).toBe('return x;')
    expect(repair(json, '[tru]').repaired.text).toBe('[true]')
  })

  test('a bracket too many is deleted, and not made into a call', () => {
    expect(repair(statements, 'f(a));').repaired.text).toBe('f(a);')
  })

  test('a label is offered only if it can begin as the word does', () => {
    expect(ofKind('label', complete(statements, 'whi'))).toEqual(['identifier'])
  })

  test.each(Object.entries(NEWCOMERS))(
    '%s: a dropped token is one error, in a document too',
    (_name, { source, text }) => {
      const parser = load(source).grammar
      const opened = createDocument(parser, text)
      const counts = [...text.matchAll(/\w+|\S/g)]
        .filter((_, index) => index % 6 === 0)
        .flatMap(({ index, 0: { length } }) => {
          const document = opened.edit(index, index + length, ' ')
          const { errors, repaired } = repair(parser, document.text)
          expect([document.result, document.errors]).toEqual([P.parse(parser, document.text), errors])
          expect(repaired.text).toBe(withFixes(document.text, errors))
          expectSpanning(document.tree, document.text)
          return errors.length === 0 ? [] : [errors.length]
        })
      expect(counts.reduce((a, b) => a + b) / counts.length).toBeLessThanOrEqual(1.15)
    },
  )
})
