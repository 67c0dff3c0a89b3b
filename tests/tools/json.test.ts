import fc from 'fast-check'
import { jsonOf } from '../../lib/tools/json.js'

const json = (value, isIndented = false) => [...jsonOf(value, isIndented)].join('')

test('plain data comes out as from JSON.stringify', () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      const value = JSON.parse(text)
      expect(json(value)).toBe(JSON.stringify(value))
      expect(json(value, true)).toBe(JSON.stringify(value, null, 2))
    }),
    { seed: 8 },
  )
})

test.each([
  [2n ** 70n, '1180591620717411303424'],
  [undefined, 'null'],
  [[undefined, () => 1, Symbol('s')], '[null,null,null]'],
  [{ a: undefined, b: 1, c: () => 1 }, '{"b":1}'],
  [[NaN, Infinity, -Infinity, -0], '["NaN","Infinity","-Infinity",-0]'],
  [new Map([['__proto__', 1]]), '{"__proto__":1}'],
  [
    new Map([
      [1, 'a'],
      ['1', 'b'],
    ]),
    '[[1,"a"],["1","b"]]',
  ],
  [new Set([1, 2]), '[1,2]'],
  [[Uint8Array.of(1, 255), Buffer.of(2), BigInt64Array.of(3n)], '[[1,255],[2],[3]]'],
  [[new Date(0), /a/g], '["1970-01-01T00:00:00.000Z","/a/g"]'],
  [{ toJSON: 'only a key' }, '{"toJSON":"only a key"}'],
])('value %# has a form', (value, wanted) => {
  expect(json(value)).toBe(wanted)
})

test('a cycle is marked, and a value that is only shared is not', () => {
  const shared = [1]
  const parent = { twice: [shared, shared], children: [] }
  parent.children.push({ parent })
  expect(json(parent)).toBe('{"twice":[[1],[1]],"children":[{"parent":"[Circular]"}]}')
})

test('any string comes back the same, and holds nothing that a terminal acts on', () => {
  const unit = fc.integer({ min: 0, max: 0x2100 }).map((code) => String.fromCharCode(code))
  const strings = fc.string({ unit: fc.oneof(unit, fc.constantFrom('\x1b', '\x7f', '\x9b', '\u202e', '\ud800')) })
  fc.assert(
    fc.property(strings, (text) => {
      const output = json({ [text]: text })
      expect(JSON.parse(output)).toEqual({ [text]: text })
      expect(output).not.toMatch(/[\p{Cc}\p{Cs}\u202e]/u)
    }),
    { seed: 8 },
  )
})

test('a very deep value takes no stack, and space in proportion', () => {
  let value = []
  for (let depth = 1; depth < 200_000; depth++) value = [value]
  expect(json(value)).toBe('['.repeat(200_000) + ']'.repeat(200_000))
  expect(json(value, true).length).toBeLessThan(410_000)
})
