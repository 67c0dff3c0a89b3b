import { deepStrictEqual } from 'node:assert'
import fc from 'fast-check'
import * as P from 'fourfold'
import { runs } from '../random-grammars.js'

const atom = fc.constantFrom('a', 'a', 'b', 'b', 'c', '[ab]', '[^a]', '[bc]', '.', '😀', '[^😀b]', '\\ud83d', '\\w')
const quantifier = fc.constantFrom('', '', '', '?', '?', '*', '*', '+', '+', '{2}', '{1,2}', '{2,}', '{0}', '*?')

const { source } = fc.letrec((tie) => {
  const group = fc.array(tie('source'), { minLength: 1, maxLength: 3 }).map((options) => options.join('|'))
  const term = fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: fc.tuple(atom, quantifier).map((parts) => parts.join('')) },
    { weight: 3, arbitrary: fc.tuple(group, quantifier).map(([inside, times]) => `(?:${inside})${times}`) },
    { weight: 1, arbitrary: fc.tuple(fc.constantFrom('=', '!'), group).map(([sign, inside]) => `(?${sign}${inside})`) },
  )
  return { source: fc.array(term, { minLength: 1, maxLength: 3 }).map((terms) => terms.join('')) }
})

const text = fc.array(fc.constantFrom('a', 'a', 'b', 'b', 'c', '\n', '😀', '\ud83d', '\ude00'), { maxLength: 6 })
const isLowered = (expression) => !P.generateModule(P.regex(expression)).includes('regexEnd')

test('a regex matches what the regex engine says, lowered to loops or not', () => {
  let lowered = 0
  fc.assert(
    fc.property(source, fc.constantFrom('', 'u', 's'), fc.array(text, { minLength: 25 }), (source, flags, texts) => {
      const expression = new RegExp(source, flags)
      // Under a choice, so that its first set is tested too.
      const parser = P.choice(P.regex(expression), P.succeed(null))
      const compiled = P.compile(parser)
      if (isLowered(expression)) lowered++
      for (const chars of texts)
        deepStrictEqual(P.parsePrefix(compiled, chars.join('')), P.parsePrefix(parser, chars.join('')))
    }),
    runs(600),
  )
  expect(lowered).toBeGreaterThan(runs(150).numRuns)
})

test.each([/[a-z_]\w*/, /-?(?:0|[1-9]\d*)(?:\.\d+)?/, /"(?:[^"\\]|\\.)*"/, /if(?!\w)/, /[^\n]*/u])(
  '%s is lowered',
  (expression) => expect(isLowered(expression)).toBe(true),
)

test.each([/a*a/, /(?:a|ab)c/, /\d+(?!x)/, /.*?x/, /(a)\1/, /a/i, /^a/, /(?<=a)b/, /\p{L}/u])(
  '%s is left to the regex engine',
  (expression) => expect(isLowered(expression)).toBe(false),
)
