import fc from 'fast-check'
import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

const partsOf = (keys) => Object.fromEntries([...keys].map((key) => [key, P.char(key).skipThen(P.digit)]))

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (parts, input) => P.parse(engine(P.permutation(parts)), input)
  const parts = { required: partsOf('ab'), optional: partsOf('c') }

  test('a part that is left out has no key', () => {
    expect(parse(parts, 'b1a2').value).toStrictEqual({ a: '2', b: '1' })
    expect(parse({ optional: partsOf('c') }, '').value).toStrictEqual({})
  })

  test('an error expects only the parts that are still to come', () => {
    expect(parse(parts, 'a1')).toFailAt(2, ['"b"', '"c"'])
    expect(parse(parts, 'a1a2')).toFailAt(2, ['"b"', '"c"'])
    expect(parse(parts, 'a1b2a3')).toFailAt(4, ['"c"', 'end of input'])
    expect(parse(parts, 'a1cx')).toFailAt(3, ['digit'])
  })

  test('a separator stands between parts only', () => {
    const separated = { ...parts, separator: P.char(',') }
    expect(parse(separated, 'c1,b2,a3')).toSucceedWith({ a: '3', b: '2', c: '1' })
    expect(parse(separated, 'a1b2')).toFailAt(2, ['","'])
    expect(parse(separated, 'a1,b2,')).toFailAt(6, ['"c"'])
    expect(parse(separated, 'a1,b2,c3,')).toFailAt(8, ['end of input'])
  })

  test('parts that look alike are filled in order, and any key is an ordinary one', () => {
    const { value } = parse({ required: { ['__proto__']: P.digit, second: P.digit } }, '12')
    expect(Object.entries(value)).toEqual([
      ['__proto__', '1'],
      ['second', '2'],
    ])
  })

  test.each([
    ['ab', 'cd'],
    ['ab', 'cdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN'],
  ])('with %s required and %s optional, it takes just the right orders', (required, optional) => {
    const grammar = engine(P.permutation({ required: partsOf(required), optional: partsOf(optional) }))
    const all = [...required, ...optional]
    const orders = fc.oneof(fc.shuffledSubarray(all), fc.array(fc.constantFrom(...all.slice(0, 5)), { maxLength: 5 }))
    const property = fc.property(orders, (keys) => {
      const isRight = new Set(keys).size === keys.length && [...required].every((key) => keys.includes(key))
      const record = Object.fromEntries(keys.map((key, index) => [key, String(index % 10)]))
      const result = P.parse(grammar, keys.map((key, index) => key + (index % 10)).join(''))
      expect(result.value).toEqual(isRight ? record : undefined)
    })
    fc.assert(property, { seed: 5, numRuns: 200 })
  })
})
