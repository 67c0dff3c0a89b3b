import { lint } from 'fourfold/tools'
import { drawn } from '../tools/diagram/notation.js'
import { staged } from './support.js'

const grammar = (source) => staged(`const [a, b, c, d] = [...'abcd'].map(P.char)\n${source}`).p

const block = (body, rest = '') => grammar(`${rest}\nexports.p = P.rule('r', () => P.gen(function* () { ${body} }))`)

describe('diagram', () => {
  test.each([
    ['const x = yield* P.digit; yield* a; return x', 'digit "a"'],
    ['if (yield* P.optional(a)) yield* b; yield* c', '( | "a" "b") "c"'],
    ['if (!(yield* P.optional(a))) return yield* b; yield* c', '("a" "c" | "b")'],
    ['const x = yield* P.option(null, a); if (x === null) yield* b; else yield* c', '("a" "c" | "b")'],
    ['while (yield* P.optional(a)) yield* b; yield* c', '( | {"a" "b" / }) "c"'],
    ['do yield* a; while (yield* P.optional(b))', '{"a" / "b"}'],
    ['while (!(yield* P.optional(a))) yield* b', '( | {"b" / }) "a"'],
    [
      'for (;;) { if (yield* P.optional(a)) yield* b; else if (yield* P.optional(c)) continue; else return yield* d }',
      '( | {("a" "b" | "c") / }) "d"',
    ],
    ['if ((yield* P.digit) === "0") yield* a; else yield* b; yield* c', 'digit ("a" | "b") "c"'],
    ['switch (yield* P.digit) { case "0": yield* a; break; case "1": return yield* b }', 'digit ( | "a" | "b")'],
    ['const x = yield* P.digit; if (x > 1 && x < 5) yield* P.fail("no"); yield* a', 'digit "a"'],
    ['yield* P.count(Number(yield* P.digit), a); yield* b', 'digit <rest of do-block> "b"'],
    ['yield* P.option([], P.many1(a))', '( | {"a" / })'],
  ])('%s', (body, wanted) => {
    expect(drawn(block(body))).toEqual([`r = ${wanted}`])
  })

  test('helpers, callbacks and do-notation are drawn in place', () => {
    const helper = 'function* twice(p) { yield* p; return yield* p }'
    expect(drawn(block('yield* P.digit; yield* twice(a)', helper))).toEqual(['r = digit "a" "a"'])
    expect(drawn(grammar('exports.p = P.digit.chain((x) => (x === "0" ? a : b))'))).toEqual([
      'start = digit ("a" | "b")',
    ])
    expect(drawn(grammar('exports.p = F.bind("y", () => b)(F.bindTo("x")(P.digit))'))).toEqual(['start = digit "b"'])
  })

  test('a branch on the arguments of a function is drawn only the way that it goes', () => {
    const levels = grammar(`
      const operators = ['+', '*']
      const level = (n) => P.gen(function* () {
        if (n === operators.length) return yield* P.digit
        yield* level(n + 1)
        while (yield* P.optional(P.char(operators[n]))) yield* level(n + 1)
      })
      exports.p = level(0)`)
    expect(drawn(levels)).toEqual(['start = digit ( | {"*" digit / }) ( | {"+" digit ( | {"*" digit / }) / })'])
    expect(lint(levels)).toEqual({ findings: [], unseen: [] })
  })

  test('the paths through many early returns are not multiplied out', () => {
    const body = 'if (yield* P.optional(a)) { if ((yield* P.digit) === "0") return; yield* b }\n'.repeat(40)
    expect(drawn(block(body)).join().length).toBeLessThan(40_000)
  })
})

describe('lint', () => {
  test.each([
    ['yield* P.digit; yield* P.choice(P.string("in"), P.string("int"))', ['unreachable']],
    ['if (yield* P.digit) yield* P.many(P.optional(a))', ['empty-loop']],
    ['yield* P.digit; while (yield* P.optional(P.many(a))) yield* P.spaces', ['empty-loop']],
    ['if (yield* P.optional(a)) return; yield* exports.p', ['left-recursion', 'unreachable']],
    ['if (yield* P.optional(P.string("="))) return; yield* P.string("==")', ['unreachable']],
    ['if ((yield* P.digit) === "0") yield* P.seq(a, b); else yield* P.seq(a, c)', []],
    ['if (yield* P.getState()) yield* exports.p', []],
    ['for (let left = Number(yield* P.digit); left > 0; left--) yield* P.optional(a)', []],
    ['for (const p of [1, 2]) yield* P.optional(a)', []],
  ])('%s', (body, kinds) => {
    const { findings, unseen } = lint(block(body))
    expect(findings.map(({ kind }) => kind)).toEqual(kinds)
    expect(unseen).toEqual([])
  })

  test('compares do-blocks that are alternatives', () => {
    const starting = (last) => `P.gen(function* () { yield* P.digit; yield* ${last} })`
    const { findings } = lint(grammar(`exports.p = P.choice(${starting('a')}, ${starting('b')})`))
    expect(findings.map(({ kind }) => kind)).toEqual(['common-prefix'])
  })

  test('only a parser that depends on a value is unseen, and a sample leads into it', () => {
    const counted = block('yield* P.count(Number(yield* P.digit), unit)', 'const unit = a.or(P.string("ab"))')
    expect(lint(counted)).toEqual({ findings: [], unseen: [{ kind: 'do-block', rule: 'r', after: 'digit' }] })
    expect(lint(counted, { samples: ['1a'] }).findings.map(({ kind }) => kind)).toEqual(['unreachable'])
  })
})

describe('a helper that builds its parsers from its arguments', () => {
  const helpers = `function* phrase(text) { for (const letter of text) yield* P.char(letter) }
    function* clause(text, body) {
      const [first, ...rest] = text
      if (!(yield* P.optional(P.char(first)))) return
      for (const letter of rest) yield* P.char(letter)
      return yield* body
    }`

  test('is seen whole if nothing in it depends on the input', () => {
    const parser = block(
      "yield* a; yield* phrase('xy'); yield* b",
      helpers.replace('P.char(letter)', 'P.string(letter)'),
    )
    expect([drawn(parser), lint(parser).unseen]).toEqual([['r = "a" "x" "y" "b"'], []])
  })

  test('is drawn as the samples ran it', () => {
    const parser = block("yield* clause('wx', a); yield* clause('yz', b)", helpers)
    expect(drawn(parser, { samples: ['wxayzb'] })).toEqual(['r = ( | "w") "x" "a" ( | "y") "z" "b"'])
  })
})
