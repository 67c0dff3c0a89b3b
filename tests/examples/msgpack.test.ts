import { decode, encode, ExtData } from '@msgpack/msgpack'
import fc from 'fast-check'
import * as P from 'fourfold'
import { Extension, Timestamp } from '../../examples/msgpack/extensions.js'
import msgpack from '../../examples/msgpack/grammar.js'
import { cut, valuesOf } from '../stream/support.js'
import { depthFirstEngines as engines } from '../support/engines.js'

const hex = (digits) => Uint8Array.from(Buffer.from(digits.replaceAll(' ', ''), 'hex'))

// The reference drops a byte-order mark at the start of a long string.
const strings = fc.string({ unit: 'binary', maxLength: 80, size: 'max' }).filter((text) => !text.startsWith('\ufeff'))
const blobs = fc.oneof(fc.uint8Array({ maxLength: 17, size: 'max' }), fc.uint8Array({ minLength: 250, maxLength: 260 }))

const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      fc.constantFrom(null, true, false),
      fc.tuple(fc.maxSafeInteger(), fc.nat(52)).map(([whole, shift]) => Math.trunc(whole / 2 ** shift)),
      fc.double(),
      strings,
      blobs,
      fc.date({ noInvalidDate: true }),
      fc.tuple(fc.nat(2 ** 31), fc.nat(1)).map(([seconds, extra]) => new Date(seconds * 1000 + extra)),
      fc.tuple(fc.nat(127), blobs).map(([type, data]) => new ExtData(type, data)),
    ),
    fc.array(tie('value'), { maxLength: 18, size: 'max' }),
    fc.dictionary(fc.stringMatching(/^[a-zé\d]{0,5}$/), tie('value'), { maxKeys: 18, size: 'max' }),
  ),
}))

describe.each(engines)('on the %s engine', (_name, engine) => {
  const grammar = engine(msgpack)

  test('it agrees with @msgpack/msgpack on random values', () =>
    fc.assert(
      fc.property(values, fc.boolean(), (value, forceFloat32) => {
        const bytes = encode(value, { forceFloat32 })
        expect(P.parse(grammar, bytes)).toSucceedWith(decode(bytes))
      }),
      { seed: 7, numRuns: 60 },
    ))

  test('it reads the widest formats', () => {
    expect(P.parse(grammar, hex('db 00000001 61'))).toSucceedWith('a')
    expect(P.parse(grammar, hex('c6 00000001 07'))).toSucceedWith(hex('07'))
    expect(P.parse(grammar, hex('c9 00000001 05 07'))).toSucceedWith(new Extension(5, hex('07')))
    expect(P.parse(grammar, hex('dd 00000001 df 00000001 01 c0'))).toSucceedWith([{ 1: null }])
    expect(P.parse(grammar, hex('cf ffffffffffffffff'))).toSucceedWith(2n ** 64n - 1n)
    expect(P.parse(grammar, hex('d3 8000000000000000'))).toSucceedWith(-(2n ** 63n))
  })

  test('a timestamp loses nothing', () => {
    expect(P.parse(grammar, hex('c7 0c ff 00000007 7fffffffffffffff'))).toSucceedWith(new Timestamp(2n ** 63n - 1n, 7))
    expect(P.parse(grammar, hex('c7 0c ff 00000000 8000000000000000'))).toSucceedWith(new Timestamp(-(2n ** 63n), 0))
    const fine = P.parseOrThrow(grammar, hex('c7 0c ff 000f4241 0000000000000001'))
    expect([fine.getTime(), fine.nanoseconds]).toEqual([1001, 1_000_001])
  })

  test.each([
    [
      '82 01 02 a131 03',
      [
        [1, 2],
        ['1', 3],
      ],
    ],
    [
      '84 c0 01 c3 02 c40107 03 90 04',
      [
        [null, 1],
        [true, 2],
        [hex('07'), 3],
        [[], 4],
      ],
    ],
  ])('the map %s keeps all its keys', (digits, entries) => {
    expect(P.parse(grammar, hex(digits))).toSucceedWith(new Map(entries))
  })

  test('values in a stream come one by one', async () => {
    const sent = fc.sample(values, { seed: 8, numRuns: 15 }).map((value) => encode(value))
    const chunks = cut(Buffer.concat(sent), [1, 500, 7])
    expect(await valuesOf(P.parseEach(grammar, chunks))).toEqual(sent.map((bytes) => decode(bytes)))
  })

  test.each([
    ['the unused tag', 'c1', 0, 'value'],
    ['four billion items', 'dd ffffffff 01', 6, 'value'],
    ['four billion bytes', 'c6 ffffffff 01', 5, '4294967295 bytes'],
    ['a string that is not UTF-8', '91 a1 ff', 1, 'not UTF-8'],
    ['a short timestamp', 'd4 ff 00', 2, '4, 8 or 12'],
  ])('%s is a failure', (_what, digits, offset, words) => {
    const result = P.parse(grammar, hex(digits))
    expect(result).toFailAt(offset)
    expect(P.formatError(result.error)).toContain(words)
  })

  test('__proto__ is an ordinary key', () => {
    const { value } = P.parse(grammar, Uint8Array.of(0x81, ...encode('__proto__'), 0x80))
    expect(Object.keys(value)).toEqual(['__proto__'])
  })

  test('deep nesting meets the limit and not the stack', () => {
    const nested = (depth) => new Uint8Array(depth + 1).fill(0x91, 0, depth)
    expect(P.parse(grammar, nested(20_000)).ok).toBe(true)
    expect(P.parse(grammar, nested(2000), { maxDepth: 1000 }).error.messages[0]).toContain('nesting')
  })
})
