import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

const number = P.regex(/\d+/).map(Number)

const point = P.gen(function* () {
  yield* P.char('(')
  const x = yield* number
  yield* P.char(',')
  const y = yield* number
  yield* P.char(')')
  return { x, y }
})

describe.each(depthFirstEngines)('on the %s engine, a do-block', (_name, engine) => {
  const parse = (grammar, input, options?) => P.parse(engine(grammar), input, options)

  test('starts afresh on every run', () => {
    expect(parse(P.many(point), '(1,2)(3,4)')).toSucceedWith([
      { x: 1, y: 2 },
      { x: 3, y: 4 },
    ])
  })

  test('fails having consumed input exactly if one of its steps has', () => {
    expect(parse(point.or(P.string('(x')), '(x')).toFailAt(1, ['/\\d+/'])
    expect(parse(point.or(P.letter), 'x')).toSucceedWith('x')
  })

  test('expects what its earlier steps skipped', () => {
    const signed = P.gen(function* () {
      return [yield* P.optional(P.char('-')), yield* P.digit]
    })
    expect(parse(P.seq(P.optional(P.char('=')), signed), '?')).toFailAt(0, ['"="', '"-"', 'digit'])
  })

  test('may have no steps', () => {
    // eslint-disable-next-line require-yield
    const block = P.gen(function* () {
      return 1
    })
    expect(parse(block, '')).toSucceedWith(1)
  })

  test('can loop, branch and call helper generators', () => {
    function* operand() {
      return (yield* P.optional(P.char('-'))) ? -(yield* operand()) : yield* number
    }
    const sum = P.gen(function* () {
      let total = yield* operand()
      while (yield* P.optional(P.char('+'))) total += yield* operand()
      return total < 0 ? yield* P.fail('negative') : total
    })
    expect(parse(sum, '5+-2+--1')).toSucceedWith(4)
    expect(parse(sum, '5+-')).toFailAt(3, ['"-"', '/\\d+/'])
    expect(parse(sum, '-1').error.messages).toEqual(['negative'])
  })

  test('can build its parsers from what it has read, a different one each time', () => {
    const element = P.gen(function* () {
      const name = yield* P.between(P.char('<'), P.char('>'), P.regex(/\w+/))
      const body = yield* P.takeWhile((char) => char !== '<')
      yield* P.string(`</${name}>`)
      return body
    })
    const bodies = Array.from({ length: 1500 }, (_, index) => String(index))
    expect(parse(P.many(element), bodies.map((n) => `<t${n}>${n}</t${n}>`).join(''))).toSucceedWith(bodies)
    expect(parse(element, '<a></b>')).toFailAt(3, ['"</a>"'])
  })

  test('keeps apart the parsers that it builds from the same text', () => {
    const block = P.gen(function* () {
      const parsers = [P.string('ab'), P.oneOf('ab'), P.noneOf('ab'), P.regex(/ab/), P.regex(/ab/i)]
      const values = []
      for (const parser of parsers) values.push(yield* parser)
      return values
    })
    expect(parse(block, 'abbcabAB')).toSucceedWith(['ab', 'b', 'c', 'ab', 'AB'])
  })

  test('takes a plain yield as it does yield*', () => {
    const block = P.gen(function* () {
      return [yield P.letter, yield* P.digit, yield P.letter]
    })
    expect(parse(block, 'a1b')).toSucceedWith(['a', '1', 'b'])
    expect(parse(block, 'a11')).toFailAt(2, ['letter'])
  })

  test('is dropped where a step fails, without running catch or finally', () => {
    const reached = []
    const block = P.gen(function* () {
      try {
        reached.push(yield* P.letter)
        reached.push(yield* P.letter)
      } catch {
        reached.push('catch')
      } finally {
        reached.push('finally')
      }
    })
    expect(parse(block, 'a1')).toFailAt(1, ['letter'])
    expect(reached).toEqual(['a'])
  })

  test("cannot catch an exception from a step's callback, or the nesting failure", () => {
    const catching = (step) =>
      P.gen(function* () {
        try {
          return yield* step
        } catch {
          return 'caught'
        }
      })
    expect(() => parse(catching(P.anyChar.map(JSON.parse)), '{')).toThrow(/JSON/)
    expect(parse(catching(point), '(1,2)', { maxDepth: 1 })).toFailAt(0, [])
  })

  test.each(depthFirstEngines)('goes on after an inner parse on the %s engine, however that ended', (_inner, inner) => {
    const throwing = P.gen(function* () {
      throw new Error(yield* P.letter)
    })
    const block = P.gen(function* () {
      const first = yield* P.digit
      expect(P.parse(inner(point), '(1,2)').ok).toBe(true)
      expect(P.parse(inner(point), '(1,').ok).toBe(false)
      expect(() => P.parse(inner(throwing), 'x')).toThrow('x')
      return [first, yield* P.digit]
    })
    expect(parse(block, '78')).toSucceedWith(['7', '8'])
  })
})
