import fc from 'fast-check'
import * as P from 'fourfold'
import { expressions, texts } from '../stream/arbitraries.js'
import { cut, leftOpen, runs, sizes, valuesOf } from '../stream/support.js'

const around = (skipped, pattern) =>
  P.seq(P.regex(new RegExp(`[^]{0,${skipped}}`)), P.optional(P.regex(pattern)), P.regex(/[^]*/))

test('a random expression matches across chunks as it does in the whole text', () =>
  fc.assert(
    fc.asyncProperty(expressions, texts, fc.nat(3), sizes, async (pattern, text, skipped, lengths) => {
      const grammar = around(skipped, pattern)
      expect(await P.parseStream(grammar, cut(text, lengths))).toEqual(P.parse(grammar, text))
    }),
    runs(1000),
  ))

test.each([
  [/(a*)*b\1/, 'aaba'],
  [/(?:(a)|b)*\1c/, 'abc'],
  [/(?=(a+))a*b\1/, 'aaabaaa'],
  // eslint-disable-next-line no-useless-backreference -- that it matches nothing is the point
  [/(?!(a)b)a\1c/, 'ac'],
  [/(\w)(\w)-(?<=\1\2-)/, 'ab-'],
  [/\w+(?<=\1(b+))!/, 'abbbb!'],
  [/(?<quote>['"]).*?\k<quote>/, `"it's"`],
  [/(ß|k)\1/iu, 'k\u212a'],
  [/(?:a?){3}b/, 'ab'],
  [/(?:|a)+b/, 'aab'],
  [/.+😀/u, '😀😀😀'],
  [/\cJ\1\8\c/, '\n\x018\\c'],
  [new RegExp('[\\p{L}--[a-z]]+', 'v'), 'ÉA'],
  [new RegExp('[\\q{abc|d}]+', 'v'), 'abcd'],
  [/a(?<=a(?=bc))bc/, 'abc'],
])('%s matches %j a unit at a time', async (pattern, text) => {
  expect(await P.parseStream(P.regex(pattern), cut(text))).toSucceedWith(text)
})

test.each([
  [/go/, 'go', 'go'],
  [/go|gone/, 'go', 'go'],
  [/\d{3}/, '123', '123'],
  [/\d+/, '12 ', '12'],
  [/a+?/, 'a', 'a'],
  [/if\b/, 'if(', 'if'],
  [/.*\n/, 'line\n', 'line\n'],
  [/"(?:[^"\\]|\\.)*"/, '"a\\"b"', '"a\\"b"'],
  [/\/\*[^]*?\*\//, '/* a */', '/* a */'],
  [/\/\*(?:(?!\*\/)[^])*\*\//, '/* a */', '/* a */'],
  [/[^]+?(?=;)/, 'ab;', 'ab'],
  [/(`+)[^]*?\1/, '``a`b``', '``a`b``'],
])('%s is decided by %j, with no further chunk', async (pattern, text, match) => {
  for (const chunks of [[text], [...text]]) {
    const source = leftOpen(...chunks)
    const { value } = await P.parseEach(P.regex(pattern), source).next()
    expect(value).toSucceedWith(match)
    expect(source.pulls).toBe(chunks.length)
  }
})

test('look-behind in parseStream sees the whole input', async () => {
  const grammar = P.seq(P.regex(/#a*/), P.regex(/(?<=#a*)!/), P.anyChar)
  const text = `#${'a'.repeat(50_000)}!.`
  expect((await P.parseStream(grammar, cut(text, [999]))).ok).toBe(true)
})

test('the start of a later item is not the start of the input', async () => {
  const item = P.choice(P.regex(/^a/).as('first'), P.regex(/(?<=a)a/).as('later'))
  const values = await valuesOf(P.parseEach(item, cut('a'.repeat(6000), [7])))
  expect(values).toEqual(['first', ...Array(5999).fill('later')])
})

test('a look-ahead is not searched again after it has matched', async () => {
  const name = `${'a'.repeat(60)}:`
  const grammar = P.seq(P.regex(/(?=(?:\w+)+:)\w+:/), P.spaces)
  expect(await P.parseStream(grammar, cut(`${name}  `, [99]))).toSucceedWith([name, '  '])
})
