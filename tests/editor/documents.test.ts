import fc from 'fast-check'
import * as P from 'fourfold'
import { createDocument, repair, syntaxTree } from 'fourfold/editor'
import javascript from '../../examples/javascript/grammar.js'
import json from '../../examples/json/grammar.js'
import python from '../../examples/python-outline/grammar.js'
import { build, grammars, pieces } from '../compile/random-grammars.js'
import { staged } from '../plugin/support.js'
import { seededRuns } from '../support/runs.js'
import { fields, OUTLINE, outline, SCRIPT, script, TANGLE, tangle, tolerant } from './languages.js'
import { NEWCOMERS } from './newcomers.js'

const runs = seededRuns(15)

const JAVASCRIPT = `function first(list, count) { // the start
  var taken = [], at = 0
  while (at < count) taken.push(list[at++] / 2, /a+/g, 'text')
  /* done */ return { taken: taken, rest: list.slice(count) };
}
`
const PYTHON = `class Shape:\n    def area(self, a=(1,\n  2)):\n        return "no # area"\n\n    # note\n    def name(self): pass\n`
const RECORD = '{"name": "a \\n b", "sizes": [1, 2.5, 3e2], "more": {"ok": true, "none": null}}'

const INSERTS = ['', '', ' ', '\n', '    ', 'x', '1', '"', '/*', '*/', '#', ...'(){}[];,:!<>@+?~%=']

const edits = fc.array(
  fc.tuple(fc.nat(9999), fc.constantFrom(0, 0, 1, 1, 3, 40), fc.constantFrom(...INSERTS), fc.boolean(), fc.boolean()),
  { minLength: 4, maxLength: 8 },
)

const plain = ({ name, from, to, children }) => ({ name, from, to, children: children.map(plain) })

function expectNested({ from, to, children }) {
  const bounds = [from, ...children.flatMap((child) => [child.from, child.to]), to]
  if (bounds.some((bound, at) => at > 0 && bound < bounds[at - 1])) throw new Error(`Out of order: ${bounds}`)
  children.forEach(expectNested)
}

/** `looks` says whether to ask for the tree, since the repair behind it adds to what the next edit can reuse. */
function expectFresh(document, parser, options, looks = true) {
  const { text } = document
  expect(document.result).toEqual(P.parse(parser, text, options))
  if (!looks) return
  const fresh = createDocument(parser, text, options)
  expect(document.errors).toEqual(fresh.errors)
  expect(JSON.stringify(document.tree)).toBe(JSON.stringify(fresh.tree))
  expectNested(document.tree)
}

describe.each([
  ['statements in do-style', script, SCRIPT.repeat(8)],
  ['compiled statements', P.compile(script), SCRIPT.repeat(8)],
  ['statements under parallel', P.parallel(script), SCRIPT],
  ['look-ahead, look-behind, positions, state and warnings', tangle, TANGLE.repeat(4)],
  ['staged do-blocks', staged(NEWCOMERS.queries.source).grammar, NEWCOMERS.queries.text.repeat(5)],
  ['staged loops with no named rule', staged(NEWCOMERS.statements.source).grammar, NEWCOMERS.statements.text.repeat(3)],
  ['tight spans, within and orMissing', fields, SCRIPT.repeat(5)],
  ['layout', outline, OUTLINE.repeat(6)],
  ['recovery', tolerant, SCRIPT.repeat(5)],
  ['ECMAScript', javascript, JAVASCRIPT.repeat(5)],
  ['JSON', json, `[${Array(15).fill(RECORD).join(',\n')}]`],
  ['Python', python, PYTHON.repeat(6)],
])('%s', (_name, parser, text) => {
  const options = { state: 0, budget: 150 }

  test('after any edits, a document is what a fresh one would be', () => {
    const opened = createDocument(parser, text, options)
    expect(opened.result.ok).toBe(true)
    const property = fc.property(edits, (steps) => {
      let document = opened
      for (const [place, length, insert, isUndone, looks] of steps) {
        const from = Math.floor((place / 10_000) * (document.text.length + 1))
        const removed = document.text.slice(from, from + length)
        document = document.edit(from, from + removed.length, insert)
        expectFresh(document, parser, options, looks)
        if (!isUndone) continue
        document = document.edit(from, from + insert.length, removed)
        expectFresh(document, parser, options, looks)
      }
    })
    fc.assert(property, runs(20))
    expectFresh(opened, parser, options)
  })
})

describe('on random grammars', () => {
  /** The grammar wherever it matches in a long text. */
  const scanning = (parser) =>
    P.many(P.choice(P.attempt(P.filter(P.capture(parser), Boolean, 'empty').skipThen(P.succeed(1))), P.anyChar))
  const wrapped = (parser) => P.many(P.rule('piece', () => P.seq(P.optional(P.attempt(parser)), P.anyChar)))
  const options = { state: { count: 0, rules: [] }, budget: 10 }

  /** Left recursion and empty loops are mistakes of the grammar. */
  function isSound(parser, text) {
    try {
      return Boolean(P.parse(parser, text, options))
    } catch (thrown) {
      if (thrown instanceof P.GrammarError) return false
      throw thrown
    }
  }

  test('a document is what a fresh one would be', () => {
    const steps = fc.array(fc.tuple(fc.nat(200), fc.nat(3), fc.nat(39)), { minLength: 3, maxLength: 3 })
    const property = fc.property(grammars, pieces, steps, fc.boolean(), (grammar, parts, changes, scans) => {
      const parser = (scans ? scanning : wrapped)(build(grammar))
      const text = parts.join('').repeat(5)
      fc.pre(isSound(parser, text))
      let document = createDocument(parser, text, options)
      for (const [place, length, part] of changes) {
        const from = Math.min(place, document.text.length)
        const to = Math.min(from + length, document.text.length)
        fc.pre(isSound(parser, document.text.slice(0, from) + parts[part] + document.text.slice(to)))
        document = document.edit(from, to, parts[part])
        expectFresh(document, parser, options, document.result.ok)
      }
    })
    fc.assert(property, runs(400))
  })

  test('the tree has the matches that a state would have kept', () => {
    const logged = (body) =>
      P.seq(P.position, body, P.position).chain(([start, value, end]) =>
        P.modifyState((state) => ({ ...state, rules: [...state.rules, [start.offset, end.offset]] })).as(value),
      )
    const inOrder = (node) => [
      ...node.children.flatMap(inOrder),
      ...(/^rule/.test(node.name) ? [[node.from, node.to]] : []),
    ]
    const property = fc.property(grammars, pieces, (grammar, parts) => {
      const parser = wrapped(build(grammar, { aroundRule: logged }))
      const text = parts.slice(0, 12).join('')
      fc.pre(isSound(parser, text))
      const result = P.parse(parser, text, options)
      if (result.ok) expect(inOrder(syntaxTree(parser, text, options))).toEqual(result.state.rules)
    })
    fc.assert(property, runs(400))
  })
})

describe('reuse', () => {
  function counting(wrap) {
    const seen = []
    const number = P.rule('number', () => P.natural.map((value) => (seen.push(value), value)))
    const document = createDocument(wrap(number), `${Array.from({ length: 5000 }, (_, at) => at).join(',')}`)
    seen.length = 0
    return { document, seen }
  }

  const inLoop = (number) =>
    P.gen(function* () {
      const all = [yield* number]
      while (yield* P.optional(P.char(','))) all.push(yield* number)
      return all
    })

  test.each([
    ['a list', (number) => P.sepBy(number, P.char(','))],
    ['the loop of a do-block', inLoop],
  ])('an edit in %s runs only the callbacks near it', (_name, wrap) => {
    const { document, seen } = counting(wrap)
    const at = document.text.indexOf(',2500,') + 1
    const { result } = document.edit(at, at + 4, '7')
    expect([result.value.length, result.value[2500], result.value[4999]]).toEqual([5000, 7, 4999])
    expect(seen.length).toBeLessThan(20)
  })

  test('a list of many blocks comes out whole and in order', () => {
    const { document } = counting((number) => P.sepBy(number, P.char(',')))
    for (let edited = document, round = 1; round < 6; round++) {
      edited = edited.edit(4000 * round, 4000 * round, '1,2')
      expect(edited.result.value).toEqual(edited.text.split(',').map(Number))
    }
  })

  test('breaking a text and mending it loses nothing', () => {
    const { document, seen } = counting(inLoop)
    const broken = document.edit(100, 100, '?').edit(101, 101, '?')
    expect(broken.edit(100, 102, '').result).toEqual(document.result)
    expect(seen.length).toBeLessThan(80)
  })

  test('an item whose callback captures a parsed value is read again when that changes', () => {
    const digits = P.rule('digits', () => P.natural)
    const scaled = P.gen(function* () {
      const factor = yield* P.natural
      return yield* P.many(P.char(' ').skipThen(digits.map((value) => value * factor)))
    })
    const { result } = createDocument(scaled, `2${' 1'.repeat(500)}`).edit(0, 1, '3')
    expect(new Set(result.value)).toEqual(new Set([3]))
  })

  test('maxDepth counts inside a match that could be reused', () => {
    const nested = P.rule('nested', () => P.choice(P.char('-').skipThen(nested), P.regex(/x+/)))
    const document = createDocument(nested, `${'-'.repeat(195)}${'x'.repeat(100)}`, { maxDepth: 200 })
    const deeper = document.edit(0, 0, '-'.repeat(10))
    expect([document.result.ok, deeper.result.ok]).toEqual([true, false])
    expectFresh(deeper, nested, { maxDepth: 200 })
  })
})

test('the tree and the errors are those of syntaxTree and repair', () => {
  const document = createDocument(script, SCRIPT).edit(14, 15, '').edit(60, 60, ')')
  expect(document.errors).toHaveLength(2)
  expect(document.errors).toEqual(repair(script, document.text).errors)
  expect(plain(document.tree)).toStrictEqual(syntaxTree(script, document.text))
  expect(document.tree).toEqual(syntaxTree(script, document.text))
})

test('an edit outside the text is refused', () => {
  const document = createDocument(script, 'print 1;')
  expect(() => document.edit(3, 9, '')).toThrow('to must be a whole number from 3 to 8, but is 9.')
  expect(() => document.edit(3, 2, '')).toThrow(P.GrammarError)
  expect(() => document.edit(-1, 2, '')).toThrow('from must be a whole number from 0 to 8, but is -1.')
  expect(() => document.edit(0, 0)).toThrow('edit takes what to insert as a string, but got undefined.')
})
