import { readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import * as P from 'fourfold'
import acorn, { withoutPositions } from '../../benchmarks/suites/javascript/acorn.js'
import grammar from '../../examples/javascript/grammar.js'
import { figuresOf } from '../parallel/support.js'
import { stagedExample, unstagedExample } from '../plugin/support.js'
import { allEngines, depthFirstEngines } from '../support/engines.js'
import { damaged } from './damage.js'

const VALID = [
  '',
  ' // only\n/* comments */',
  'var a, b = 1, $_ = b in c; ; debugger; { } { a; b }',
  'if (a) if (b) c; else d; if (a) ; else if (b) { } else c',
  'while (a) break; do continue; while (b); with (a) b',
  'for (;;); for (var i = 0, n = (a in b); i < n; i++, j--) ; for (a = b ? c in d : e; ;) ;',
  'for (a in b, c); for (var a in b); for (a.b[c in d] in e);',
  'outer: inner: for (;;) { break outer; continue inner; break\nouter }',
  'switch (a) { } switch (a) { case 1: case 2: b; break; default: c; case d ? e : f: }',
  'try { } catch (e) { throw e } try { a } finally { b } try { } catch (e) { } finally { }',
  'function f(a, b) { return } function g() { return a, b; } x = function () { }, function h(c) { }()',
  `'a'; "b\\n"\n'c'.d; 'e'; function f() { 'f'; ('g'); 'h' } { 'i' }`,
  'a || b && c | d ^ e & f == g < h << i + j * k; a * b + c >> d >= e !== f & g ^ h | i && j || k',
  'a - b - c / d % e; a >>> b > c <= d != e === f instanceof g in h',
  'a = b += c -= d *= e /= f %= g <<= h >>= i >>>= j &= k |= l ^= m; (a) = b ? c = d : e = f',
  '!~-+a; typeof void delete a.b; ++a; --a.b; a++ + ++b; a-- - -b; a+++b; - -a; typeofa',
  'new A; new A.b[c](d).e(f); new new A()(); new new A; new (a())(); a(b)(c, d)[e].if.null',
  'x = [[], [,], [a], [a,], [, a], [a, , b, , ], this, null, true, false, nullish]',
  'x = { a: 1, "b": 2, 3: c, if: 4, get: 5, get d() { }, set d(e) { }, get 7() { }, get set() { }, }',
  'x = [0, 1., .5, 1.5e+3, 2E-2, 0xfF, 017, 089, 1..a, 0.0]',
  String.raw`x = ['', "'", '\'\"\\\b\f\n\r\t\v\0\q', "\x41\u00e9\101\479\8 😀", 'a${'\\\n'}b${'\\\r\n'}c']`,
  String.raw`x = /a/gim; /[/\]]\//.test(a / b / c); if (a) /=/; a /= /b*/; x = a++ / 2`,
  'é\u200d = \\u0061b\\u0031 + 漢字\u00a0+\ufeffif$ + in\\u0061',
  'a\nb\r++c\u2028--d\n.5\nvar e\nvar f = 1\n;{ g } do ; while (a)\nh',
  'a /*\n*/ b\n/* */ /**/ c // d\ne /* */ ++\nf /*\n*/ ++ g',
  'function f() { return\na; return /*\n*/ b; return /* */ c }',
]

/** A line that continues the statement above it. Breadth-first it could also begin a new one. */
const CONTINUED = ['a\n(b)\n[c]\n+d\n/e/g', 'a++\n(b)']

const OPENER_IN_STRING = 'function f() { x = "*/*"\nreturn /* */ c }'

const INVALID = [
  ...['a b', 'a /* */ b', 'x = "/*"\na /* */ b', '{', '}', '/* a', 'if (a) else b', 'if (a) b else c', 'a\n++', '#'],
  ...['var', 'var if', 'var a,', 'class', 'let a', 'a => b', '`a`', 'a ** b', 'a.', 'a.1', 'f(a,)', '()', '(a): b'],
  ...[
    '1 = a',
    'a + b = c',
    'f()++',
    '++f()',
    'a++ ++',
    'a ? b',
    'a ? b, c : d',
    'a >>>> b',
    'a === = b',
    'new',
    'a\\u0020',
  ],
  ...['for (a; b) ;', 'for (a\nb\nc) ;', 'for (var a, b in c) ;', 'for (a + b in c) ;', 'for (var a = b in c; ;) ;'],
  ...['do ; while (a) b', 'throw\na', 'throw', 'try { }', 'try { } catch { }', 'switch (a) { default: default: }'],
  ...['function () { }', 'function f(a,) { }', 'x = { a }', 'x = { , }', 'x = { get a(b) { } }', 'x = { set a() { } }'],
  ...['1a', '3in a', '0x', '1e', '0b1', '"a', '"a\nb"', '"\\x4"', '"\\u{41}"', 'x = /a', 'x = /(/', '/a/u', '/a/gg'],
]

/** `^` marks where the error is. */
const ERRORS = [
  ['a = ^;', { expected: ['expression'] }],
  ['{ a; ^) }', { expected: ['"}"', 'statement'] }],
  ['var ^for', { expected: ['identifier'], unexpected: 'reserved word "for"' }],
  ['f(a ^b)', { expected: ['"("', '")"', '","', '"."', '"["', 'operator'] }],
  ['x = "a^\n', { expected: ['closing quote'] }],
  ['x = ^/(/', { messages: ['this is not a valid regular expression'] }],
  ['throw\n^a', { messages: ['what is thrown must begin on the line of the throw'] }],
]

/** What acorn refuses for reasons that lie in the surrounding code, which the grammar does not track. */
const CONTEXTUAL = /^('return' outside|Unsyntactic|Label '|Redefinition of|for-in loop variable)/

/** A comment that holds a line break and then a second opener, where looking behind stops short. */
const OPENER_IN_COMMENT = /\/\*(?:(?!\*\/)[^])*\n(?:(?!\*\/).)*\/\*/

function reference(text) {
  try {
    return { tree: withoutPositions(acorn(text)) }
  } catch (error) {
    if (error.pos === undefined) throw error
    return { refusal: error.message }
  }
}

describe.each(allEngines)('JavaScript on the %s engine', (_name, engine) => {
  const javascript = engine(grammar)

  test.each([...VALID, ...CONTINUED, OPENER_IN_STRING])('%j has the tree of acorn', (text) => {
    expect({ tree: withoutPositions(P.parseOrThrow(javascript, text)) }).toStrictEqual(reference(text))
  })

  test.each(INVALID)('%j is refused, as by acorn', (text) => {
    expect([P.parse(javascript, text).ok, reference(text).tree]).toEqual([false, undefined])
  })
})

test.each(VALID)('%j has one reading breadth-first', (text) => {
  expect(P.parseAll(grammar, text).value.count).toBe(1n)
})

describe.each(Object.entries({ staged: stagedExample, unstaged: unstagedExample }))(
  'under parallel, %s',
  (_name, load) => {
    const javascript = P.parallel(load('javascript/grammar.ts'))
    const text = readFileSync('node_modules/underscore/underscore-umd.js', 'utf8')

    test('a real file needs no chart', () => {
      const agrees = () => isDeepStrictEqual(withoutPositions(P.parseOrThrow(javascript, text)), reference(text).tree)
      expect(figuresOf(() => expect(agrees()).toBe(true)).work).toBe(0)
    })

    test('a syntax error is reported at its place', () => {
      const { error } = P.parse(javascript, `var a = 1\n${'if (a) b.c(d, [1, 2]);\n'.repeat(100)}f(a, ]`)
      expect(error).toMatchObject({ line: 102, column: 6, expected: ['expression'], messages: [] })
    })
  },
)

describe.each(depthFirstEngines)('JavaScript on the %s engine', (_name, engine) => {
  const javascript = engine(grammar)

  test.each(ERRORS)('the error in %j', (marked, error) => {
    expect(P.parse(javascript, marked.replace('^', '')).error).toMatchObject({ offset: marked.indexOf('^'), ...error })
  })

  test.each(['underscore/underscore-umd.js', 'jquery/dist/jquery.min.js'])('%s', (file) => {
    const text = readFileSync(`node_modules/${file}`, 'utf8')
    // Jest's own comparison takes many seconds on a tree of this size.
    expect(isDeepStrictEqual(withoutPositions(P.parseOrThrow(javascript, text)), reference(text).tree)).toBe(true)
  })

  test('agrees with acorn on damaged programs', () => {
    const insertions = [...'{}()[];,.:?=+-<>/"\\0e \n', '++', '/**/', ' in ', ' new ', ' else ', ' function ']
    const agrees = (text) => {
      const { tree, refusal = '' } = reference(text)
      fc.pre(!CONTEXTUAL.test(refusal) && !OPENER_IN_COMMENT.test(text))
      expect(withoutPositions(P.parse(javascript, text).value)).toStrictEqual(tree)
    }
    fc.assert(fc.property(damaged(fc.constantFrom(...VALID), insertions), agrees), { seed: 1, numRuns: 1500 })
  })
})
