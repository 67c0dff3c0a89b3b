import { deepStrictEqual } from 'node:assert'
import fc from 'fast-check'
import * as P from 'fourfold'
import { build, grammars, inputsFor, pieces, runs } from '../compile/random-grammars.js'
import { utf8 } from '../stream/support.js'
import { allEngines, depthFirstEngines } from '../support/engines.js'

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  const found = (parser, input, options) => [...P.findAll(engine(parser), input, options)]
  const starts = (parser, input) => found(parser, input).map(({ start }) => start)

  test.each([
    ['alone', (word) => word],
    ['in a choice', (word) => P.choice(P.char('!'), word)],
    ['in a rule', (word) => P.rule('word', () => P.lexeme(P.succeed(0))(word))],
    ['after a chain', (word) => P.succeed(0).chain(() => word)],
    [
      'in a do-block',
      (word) =>
        P.gen(function* () {
          return yield* word
        }),
    ],
  ])('a word %s never begins inside a word', (_where, wrap) => {
    expect(found(wrap(P.keyword('in')), 'pin in inn')).toEqual([{ value: 'in', start: 4, end: 6 }])
    expect(starts(wrap(P.keyword('in', { ignoreCase: true })), 'éin 𝒳in IN')).toEqual([9])
    expect(starts(wrap(P.keyword('in', { part: P.letter.or(P.char('-')) })), 'log-in 1in')).toEqual([8])
    expect(starts(wrap(P.identifier({ reserved: ['let'] })), 'let 1st x')).toEqual([8])
  })

  test('a match of nothing moves on by one character, as with a RegExp', () => {
    const text = 'a😀12b'
    expect(starts(P.regex(/\d*/), text)).toEqual([...text.matchAll(/\d*/gu)].map(({ index }) => index))
  })

  test('a try that fails midway, even under a cut, hides no match inside it', () => {
    const pair = P.seq(P.char('('), P.cut(P.filter(P.anyChar, (char) => char !== '(', 'no')), P.cut(P.char(')')))
    expect(starts(pair, '(()(a)')).toEqual([3])
  })

  test('it searches bytes, text in bytes and tokens', () => {
    expect(starts(P.bytes([1, 2]), Uint8Array.of(1, 1, 2, 1))).toEqual([1])
    expect(found(P.natural, utf8('é 12'))).toEqual([{ value: 12, start: 2, end: 4 }])
    expect(
      starts(
        P.token((n) => n > 1),
        [1, 2, 1, 3],
      ),
    ).toEqual([1, 3])
    expect(() => found(P.natural, Uint8Array.of(0xff))).toThrow(/invalid UTF-8/)
  })

  test('the state passes from match to match, and not from a failed try', () => {
    const counted = P.seq(
      P.modifyState((n) => n + 1),
      P.filter(P.letter, (c) => c === 'a', 'no'),
    ).skipThen(P.getState())
    expect(found(counted, 'abba', { state: 0 }).map(({ value }) => value)).toEqual([1, 2])
  })

  test('replaceAll keeps the rest of the text, and takes the replacement as it is', () => {
    const replaced = P.replaceAll(engine(P.natural), '\ufeffa1 b22', (n, { start }) => `$&${n}@${start}`)
    expect(replaced).toBe('\ufeffa$&1@2 b$&22@5')
  })
})

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  test('it finds a match only when asked', () => {
    const seen = []
    const [first] = P.findAll(engine(P.natural.map((n) => seen.push(n))), '1 2 3')
    expect([first.end, seen]).toEqual([1, [1]])
  })

  test('what needs recovery is no match', () => {
    const group = P.seq(P.char('('), P.digit, P.orMissing(P.char(')'), ')'))
    expect([...P.findAll(engine(group), '(1 (2)')].map(({ start }) => start)).toEqual([3])
  })

  test('skipping ahead loses no match', () => {
    const outcomeOf = (parser, text) => {
      try {
        return [...P.findAll(parser, text, { state: 0, maxDepth: 50 })]
      } catch {
        return null
      }
    }
    const property = fc.property(grammars, pieces, (grammar, parts) => {
      const parser = build(grammar)
      const skipping = engine(parser)
      const unseen = P.succeed(0).chain(() => parser)
      for (const input of inputsFor(grammar, parts)) {
        const text = `${parts[0]}${input}${parts[1]}${input}`
        const expected = outcomeOf(unseen, text)
        if (expected !== null) deepStrictEqual(outcomeOf(skipping, text), expected)
      }
    })
    fc.assert(property, runs(600))
  })
})
