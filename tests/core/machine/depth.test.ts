import * as P from 'fourfold'
import { depthFirstEngines } from '../../support/engines.js'

const [open, close, k] = [P.char('['), P.char(']'), P.char('k')]
const brackets = (depth) => '['.repeat(depth) + ']'.repeat(depth)

const byRule = P.rule('nest', () =>
  P.option(
    0,
    P.between(open, close, byRule).map((n) => n + 1),
  ),
)
const byBlock = P.gen(function* () {
  if (!(yield* P.optional(open))) return 0
  const inner = yield* byBlock
  yield* close
  return inner + 1
})
const byChain = P.option(
  0,
  open
    .chain(() => byChain)
    .thenSkip(close)
    .map((n) => n + 1),
)

const byTailChain = P.rule('nest', () =>
  P.option(
    0,
    open.chain(() => byTailChain.thenSkip(close).map((n) => n + 1)),
  ),
)

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input, options?) => P.parse(engine(grammar), input, options)

  describe('nothing overflows the stack:', () => {
    test('a million items', () => {
      expect(parse(P.many(k), 'k'.repeat(1e6)).value.length).toBe(1e6)
    })

    test('a long loop in a do-block', () => {
      const block = P.gen(function* () {
        let total = 0
        while (yield* P.optional(k)) total++
        return total
      })
      expect(parse(block, 'k'.repeat(200_000))).toSucceedWith(200_000)
    })

    test.each([
      ['a rule', byRule],
      ['a do-block', byBlock],
      ['chain', byChain],
    ])('20,000 brackets nested through %s, closed or not', (_way, grammar) => {
      expect(parse(grammar, brackets(20_000))).toSucceedWith(20_000)
      expect(parse(grammar, '['.repeat(20_000))).toFailAt(20_000, ['"["', '"]"'])
    })

    test('a chain of 200,000 terms, to the right or the left', () => {
      const minus = P.char('-').as((left, right) => left - right)
      const input = Array(200_000).fill('1').join('-')
      expect(parse(P.chainr1(P.digit.map(Number), minus), input)).toSucceedWith(0)
      expect(parse(P.chainl1(P.digit.map(Number), minus), input)).toSucceedWith(-199_998)
    })

    test.each(['reduce', 'reduceRight'])('20,000 alternatives joined with or by %s', (fold) => {
      const words = Array.from({ length: 20_000 }, (_, index) => P.string(`<${index}>`))
      const parser = engine(words[fold]((rest, word) => (fold === 'reduce' ? rest.or(word) : word.or(rest))))
      expect(P.parse(parser, '<19999>')).toSucceedWith('<19999>')
      expect(P.parse(parser, '?').error.expected.length).toBe(20_000)
    })

    test.each([
      ['map', (parser) => parser.map((n) => n + 1), '', 20_000],
      ['chain', (parser) => parser.chain((n) => P.succeed(n + 1)), '', 20_000],
      ['thenSkip', (parser) => parser.thenSkip(k), 'k'.repeat(20_000), 0],
      ['attempt and label', (parser) => P.attempt(parser).label('zero'), '', 0],
      ['lazy', (parser) => P.lazy(() => parser), '', 0],
    ])('a grammar folded from 20,000 calls of %s', (_step, wrap, input, value) => {
      expect(parse(Array(20_000).fill(0).reduce(wrap, P.succeed(0)), input)).toSucceedWith(value)
    })
  })

  describe.each([
    ['rules', byRule],
    ['do-blocks', byBlock],
  ])('nesting of %s', (_way, grammar) => {
    test('may reach maxDepth and not pass it', () => {
      expect(parse(grammar, brackets(9), { maxDepth: 10 })).toSucceedWith(9)
      const result = parse(grammar, brackets(10), { maxDepth: 10 })
      expect(result).toFailAt(10, [])
      expect(result.error.messages).toEqual([expect.stringMatching(/nesting.*10.*maxDepth/)])
    })

    test('stops five million open brackets at 100,000', () => {
      expect(parse(grammar, '['.repeat(5e6))).toFailAt(100_000, [])
    })

    test('past the limit is caught by no alternative', () => {
      for (const guarded of [P.attempt(grammar), P.notFollowedBy(grammar)])
        expect(parse(guarded.or(P.regex(/.*/)), brackets(10), { maxDepth: 10 })).toFailAt(10, [])
    })

    test('does not add up over siblings', () => {
      expect(parse(P.sepBy(grammar, k), '[[]]k'.repeat(100), { maxDepth: 3 }).ok).toBe(true)
    })
  })

  test.each([
    ['no rule', byChain],
    ['a rule that its tail call leaves', byTailChain],
  ])('recursion through chain and %s is nesting too', (_way, grammar) => {
    expect(parse(grammar, brackets(9), { maxDepth: 10 })).toSucceedWith(9)
    expect(parse(grammar, brackets(11), { maxDepth: 10 }).error.messages).toEqual([expect.stringMatching(/nesting/)])
    expect(parse(grammar, '['.repeat(5e6)).error.messages).toEqual([expect.stringMatching(/nesting/)])
  })

  test('maxDepth can be raised', () => {
    expect(parse(byRule, brackets(120_000), { maxDepth: Infinity })).toSucceedWith(120_000)
  })

  test('a tail call through chain is no nesting, even from inside a rule, a choice and a label', () => {
    const loop = P.rule('loop', () =>
      P.choice(
        P.eof.as('end'),
        k.chain(() => loop),
      ).label('loop'),
    )
    expect(parse(loop, 'k'.repeat(200_000), { maxDepth: 5 })).toSucceedWith('end')
  })
})
