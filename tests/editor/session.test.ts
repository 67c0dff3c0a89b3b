import fc from 'fast-check'
import * as P from 'fourfold'
import javascript from '../../examples/javascript/grammar.js'
import json from '../../examples/json/grammar.js'
import { applied } from '../../lib/editor/repair/edits.js'
import { editBetween } from '../../lib/editor/difference.js'
import { Session } from '../../lib/editor/session.js'
import { staged, unstaged } from '../plugin/support.js'
import { allEngines } from '../support/engines.js'
import { seededRuns } from '../support/runs.js'
import { NEWCOMERS } from './newcomers.js'

const whole = (session, text) => session.scan(text, [{ from: 0, to: text.length }])

/** The texts of the tokens, by their name or else their kind. */
function grouped({ tokens }, text) {
  const groups = {}
  for (const { from, to, kind, name } of tokens) (groups[name ?? kind] ??= []).push(text.slice(from, to))
  return groups
}

const tokensOf = (parser, text, names = []) => grouped(whole(new Session(parser, {}, names), text), text)
const foldsOf = (parser, text) => whole(new Session(parser), text).folds.map(({ from, to }) => text.slice(from, to))

describe.each([
  ['without the build step', unstaged],
  ['with the build step', staged],
])('languages with no annotation, %s', (_name, load) => {
  const { statements, queries, terms } = NEWCOMERS

  test('do-blocks with no named rule', () => {
    const { grammar } = load(statements.source)
    expect(tokensOf(grammar, statements.text)).toMatchObject({
      keyword: 'function local while not and do end if then return else return end end'.split(' '),
      comment: ['-- sums', '/* noisy */'],
      string: ['"at"'],
      number: ['0', '10', '2', '0', '1'],
      null: ['nil'],
    })
    expect(foldsOf(grammar, statements.text)).toEqual([
      expect.stringMatching(/^\n {2}local [^]* end\n$/),
      '\n    print("at", from * (2 + sum)); /* noisy */\n  ',
    ])
  })

  test('keywords in any case, and tokens from regular expressions', () => {
    expect(tokensOf(load(queries.source).grammar, queries.text)).toMatchObject({
      keyword: 'SELECT AS FROM WHERE AND OR ORDER BY DESC select from where in select from limit limit'.split(' '),
      comment: ['-- nested'],
      string: ["'Oslo'", "'Rome'"],
      number: ['18', '10', '2.5'],
    })
  })

  test('left recursion under parallel', () => {
    expect(tokensOf(load(terms.source).grammar, terms.text, ['product'])).toMatchObject({
      keyword: ['def', 'fun', 'def', 'let', 'in'],
      comment: ['-- doubles'],
      variableName: ['twice', 'x', 'all', 'one'],
    })
  })
})

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  const space = P.whiteSpace(P.space, P.lineComment('REM'))
  const token = P.lexeme(space)
  const key = P.rule('key', () => token(P.identifier({ reserved: ['on'] })))
  const setting = P.rule('setting', () =>
    P.seq(key, token(P.char('=')), token(P.choice(P.keyword('on'), P.natural.label('amount')))),
  )
  const settings = engine(space.skipThen(P.many(setting)))
  const text = 'REM one\nonly = on REM two\nb REM three\n= 12'

  test('whatever white space skips, other than blanks, is a comment', () => {
    expect(tokensOf(settings, text)).toEqual({
      comment: ['REM one', 'REM two', 'REM three'],
      propertyName: ['only', 'b'],
      operator: ['=', '='],
      keyword: ['on'],
      number: ['12'],
    })
  })

  test('the innermost name wins, and leaves comments alone', () => {
    expect(tokensOf(settings, text, ['setting', 'key', 'amount'])).toEqual({
      comment: ['REM one', 'REM two', 'REM three'],
      key: ['only', 'b'],
      setting: ['=', 'on', '='],
      amount: ['12'],
    })
  })

  test('a token group', () => {
    const skip = P.whiteSpace(P.space, P.char(','), P.lineComment('#'))
    const patterns = { identifier: P.regex(/[a-z]+/), amount: P.natural, text: P.stringLiteral() }
    const group = P.tokenGroup({ literals: ['if', '&&'], patterns, skip })
    const any = P.choice(...Object.values(group))
    expect(tokensOf(engine(P.many(any)), 'if iffy, && 12 # c\n"a b"', ['amount'])).toEqual({
      keyword: ['if'],
      variableName: ['iffy'],
      operator: ['&&'],
      amount: ['12'],
      comment: ['# c'],
      string: ['"a b"'],
    })
  })

  test('JSON, which has no lexeme', () => {
    expect(tokensOf(engine(json), '{"# a\\"": [1e3, true, null, "true"]}')).toMatchObject({
      string: ['"# a\\""', '"true"'],
      number: ['1e3'],
      bool: ['true'],
      null: ['null'],
    })
  })
})

test('a grammar that reads characters, with no help from the library', () => {
  const blank = P.regex(/(?:\s|\/\/.*)*/)
  const quoted = P.between(P.char('"'), P.char('"'), P.many(P.noneOf('"')))
  const name = P.seq(P.letter, P.many(P.choice(P.letter, P.digit)))
  const item = P.choice(P.regex(/yes|no/), P.regex(/#[\da-f]{3}/), quoted, name, P.many1(P.digit), P.lineComment(';'))
  const found = tokensOf(P.many(item.thenSkip(blank)), 'yes a12 34 "b 5" // c\n#fff\n; d')
  expect(found).toEqual({ keyword: ['yes'], number: ['34'], string: ['"b 5"'], comment: ['// c', '; d'] })
})

test('a word is what the grammar takes it for in its place', () => {
  expect(tokensOf(javascript, 'if (a.if) x = /"[/]/g / 2 // "b"')).toMatchObject({
    keyword: ['if'],
    propertyName: ['if'],
    regexp: ['/"[/]/g'],
    comment: ['// "b"'],
  })
})

const FUNCTION = 'function f(a) {\n  /* one\n  two */\n  return [\n    "x", 1\n  ]\n}\n'

test('a part of a text has the tokens that it has in the whole, whatever was edited before', () => {
  const text = FUNCTION.repeat(12)
  const all = whole(new Session(javascript), text).tokens
  const session = new Session(javascript)
  const offset = fc.nat(text.length)
  fc.assert(
    fc.property(offset, offset, offset, (a, b, slip) => {
      const [from, to] = [Math.min(a, b), Math.max(a, b)]
      session.scan(text.slice(0, slip) + text.slice(slip + 1), [{ from, to }])
      const inside = (tokens) => tokens.filter((token) => token.from > from + 8 && token.to < to - 8)
      expect(inside(session.scan(text, [{ from, to }]).tokens)).toEqual(inside(all))
    }),
    seededRuns(60),
  )
})

test('after an edit, only what is near it or on view is parsed again', () => {
  let calls = 0
  const item = P.rule('item', () => P.lexeme(P.spaces)(P.natural).map((value) => (calls++, value)))
  const session = new Session(P.many(item))
  const text = '1234 '.repeat(5000)
  session.scan(text, [{ from: 0, to: 100 }])
  calls = 0
  const { tokens } = session.scan(`7${text}`, [{ from: 10_001, to: 10_101 }])
  expect(tokens).toHaveLength(20)
  expect(calls).toBeLessThan(100)
})

test('a fold may end far past the view', () => {
  const text = `{\n${FUNCTION.repeat(400)}}`
  expect(new Session(javascript).scan(text, [{ from: 0, to: 40 }]).folds[0]).toEqual({ from: 1, to: text.length - 1 })
  expect(foldsOf(javascript, 'f("(", function () {\n  a // }\n})')).toEqual(['\n  a // }\n'])
})

test('a scan makes no repair, and sees past errors once there is one', () => {
  const session = new Session(json)
  const text = '[1 true, "a", ]'
  expect(whole(session, text).failedAt).toBe(3)
  expect(session.problems(text)).toMatchObject([
    { from: 3, to: 7, severity: 'error', fix: { title: 'Insert ","', edits: [{ insert: ',' }] } },
    { from: 14, to: 15, message: expect.stringContaining('unexpected "]"') },
  ])
  expect(whole(session, text).failedAt).toBe(null)
  expect(grouped(whole(session, text), text)).toMatchObject({ number: ['1'], bool: ['true'], string: ['"a"'] })
})

test('what a grammar throws is a problem, and the next text is read as usual', () => {
  const session = new Session(P.natural.map((value) => (value === 13 ? JSON.parse('{') : value)))
  expect(session.problems('13')).toMatchObject([{ message: expect.stringMatching(/^The grammar threw SyntaxError/) }])
  expect([whole(session, '13').tokens, session.complete('13', 2)]).toEqual([[], []])
  expect([session.problems('14'), whole(session, '14').tokens.length]).toEqual([[], 1])
})

test('the edit between two texts is the shortest', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'a'.repeat(5000)), maxLength: 6 })
  fc.assert(
    fc.property(text, text, (old, now) => {
      const edit = editBetween(old, now)
      expect(applied(old, edit)).toBe(now)
      if (edit.from === edit.to || edit.insert === '') return
      expect([edit.insert[0] === old[edit.from], edit.insert.at(-1) === old[edit.to - 1]]).toEqual([false, false])
    }),
    seededRuns(200),
  )
})
