import * as P from 'fourfold'

const nested = (depth, middle) => '('.repeat(depth) + middle + ')'.repeat(depth)
const inBrackets = (parser) => P.between(P.char('('), P.char(')'), parser)

/** A do-block that reaches `parser` through so many plain generators, as precedence climbing does. */
function delegating(levels, parser) {
  function* level(left) {
    return left === 0 ? yield* parser : yield* level(left - 1)
  }
  return P.gen(() => level(levels))
}

describe("the user's own frames do not overflow the stack under compiled code", () => {
  test('do-blocks that delegate through many generators', () => {
    const term = P.lazy(() => delegating(40, P.natural.or(inBrackets(term))))
    expect(P.parseOrThrow(P.compile(term), nested(1000, '7'))).toBe(7)
  })

  test('heavy do-blocks, after light ones have been as deep', () => {
    const light = P.lazy(() => delegating(0, P.natural.or(inBrackets(light))))
    const heavy = P.lazy(() => delegating(40, P.natural.or(inBrackets(heavy))))
    expect(P.parseOrThrow(P.compile(P.seq(light, heavy)), nested(500, '1') + nested(500, '2'))).toEqual([1, 2])
  })

  test.each([
    ['rules', 390, (parser) => parser],
    ['do-blocks', 120, (parser) => delegating(0, parser)],
  ])('deep %s whose innermost callback starts the next parse', (_name, depth, wrap) => {
    let left = 40
    const parseNext = () => (left-- > 0 ? P.parseOrThrow(compiled, nested(depth, 'x')) + 1 : 0)
    const term = P.lazy(() => wrap(P.char('x').map(parseNext).or(inBrackets(term))))
    const compiled = P.compile(term)
    expect(parseNext()).toBe(40)
  })

  test('exceptions use up no headroom', () => {
    const throwing = P.compile(
      P.digit.map(() => {
        throw new Error('mine')
      }),
    )
    for (let round = 0; round < 20; round++) expect(() => P.parse(throwing, '1')).toThrow('mine')
    const caller = P.compile(P.digit.map(() => new Error().stack))
    expect(P.parseOrThrow(caller, '1')).toMatch(/fourfold-\d+\.js/)
  })
})

describe('compiling can be interrupted', () => {
  test('by a predicate that runs a compiled parser with which it shares nodes', () => {
    const word = P.many1(P.oneOf('abc'))
    const inner = P.compile(word)
    const initial = P.satisfy((char) => P.parse(inner, char).ok)
    expect(P.parseOrThrow(P.compile(P.seq(initial, word)), 'abc')).toEqual(['a', ['b', 'c']])
    expect(P.parseOrThrow(inner, 'ab')).toEqual(['a', 'b'])
  })

  test('by a predicate that runs the parser that is being compiled', () => {
    const upper = P.satisfy((char) => char !== char.toLowerCase() && P.parse(compiled, char.toLowerCase()).ok)
    const compiled = P.compile(P.oneOf('ab').or(upper))
    expect(['a', 'B', 'C'].map((text) => P.parse(compiled, text).ok)).toEqual([true, true, false])
  })

  test('by the end of the stack, which leaves nothing half made for other grammars', () => {
    const shared = P.rule('shared', () => P.optional(inBrackets(shared)).as('ok'))
    P.parse(P.compile(P.digit), '1')
    const generate = jest.spyOn(globalThis, 'Function').mockImplementation(() => {
      throw new RangeError('Maximum call stack size exceeded')
    })
    try {
      expect(P.parseOrThrow(P.compile(P.seq(shared)), '(())')).toEqual(['ok'])
      expect(generate).toHaveBeenCalledTimes(1)
    } finally {
      generate.mockRestore()
    }
    expect(P.parseOrThrow(P.compile(P.seq(shared, P.eof)), '(())')).toEqual(['ok', undefined])
  })
})
