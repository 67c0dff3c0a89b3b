import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input) => P.parse(engine(grammar), input)

  /** What the expression takes after a `>`, inside a choice, where a compiler would want to know how it starts. */
  const match = (pattern, text) =>
    P.parsePrefix(engine(P.char('>').skipThen(P.choice(P.char('#'), P.regex(pattern), P.succeed(null)))), `>${text}`)
      .value

  test.each([
    [/b/, 'ab', null],
    [/x|b/, 'ab', null],
    [/a|ab/, 'ab', 'a'],
    [/(a)(b)/, 'abc', 'ab'],
    [/(['"]).*?\1/, `'a"b'c'`, `'a"b'`],
    [/a*/, 'b', ''],
    [/a(?=b)/, 'ab', 'a'],
    [/(?<=>)a/, 'a', 'a'],
    [/^a/, 'a', null],
    [/\ba/, 'a', 'a'],
    [/a\/b/, 'a/b', 'a/b'],
    [/a+/i, 'Aa', 'Aa'],
    [/k/i, '\u212a', null],
    [/k/iu, '\u212a', '\u212a'],
    [/a$/, 'a\nb', null],
    [/a$\n^b/m, 'a\nb', 'a\nb'],
    [/./, '\n', null],
    [/./s, '\n', '\n'],
    [/./, '😀', '\ud83d'],
    [/./u, '😀', '😀'],
    [/\p{Lu}+/u, '𐐀Éa', '𐐀É'],
    [new RegExp('[\\p{L}--[a-c]]+', 'v'), 'xya', 'xy'],
    [new RegExp('[\\q{ab|c}]', 'v'), 'ab', 'ab'],
    [/a/g, 'ba', null],
    [/a/dgy, 'a', 'a'],
  ])('%p on %j takes %j', (pattern, text, taken) => {
    expect(match(pattern, text)).toBe(taken)
  })

  test('it fails without consuming, and expects itself', () => {
    expect(parse(P.regex(/ab+c/gi).or(P.digit), 'abbd')).toFailAt(0, ['/ab+c/i', 'digit'])
  })

  test("it neither reads nor moves the lastIndex of the caller's expression", () => {
    const pattern = /a/gy
    pattern.lastIndex = 5
    expect(parse(P.many(P.regex(pattern)), 'aa')).toSucceedWith(['a', 'a'])
    expect(pattern.lastIndex).toBe(5)
  })

  test("a match that fills the expression's own stack is a failure, which no alternative hides", () => {
    const result = parse(P.seq(P.digit, P.regex(/(?:(a)|b)*\1/).or(P.spaces)), `1${'a'.repeat(2e7)}`)
    expect(result).toFailAt(1, [])
    expect(result.error.messages).toEqual([expect.stringContaining('too long')])
  })

  test('a Unicode expression does not step back over half a pair that was consumed', () => {
    expect(parse(P.seq(P.regex(/./), P.regex(/./u)), '😀')).toSucceedWith(['\ud83d', '\ude00'])
    expect(parse(P.seq(P.regex(/./), P.regex(/😀/u)), '😀')).toFailAt(1)
  })
})
