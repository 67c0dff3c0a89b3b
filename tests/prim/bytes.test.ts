import fc from 'fast-check'
import * as P from 'fourfold'
import { allEngines } from '../support/engines.js'

const of = (...values) => Uint8Array.from(values)

const NUMBERS = [
  ['uint8', 1, 'readUInt8'],
  ['int8', 1, 'readInt8'],
  ...['BE', 'LE'].flatMap((order) => [
    [`uint16${order}`, 2, `readUInt16${order}`],
    [`int16${order}`, 2, `readInt16${order}`],
    [`uint32${order}`, 4, `readUInt32${order}`],
    [`int32${order}`, 4, `readInt32${order}`],
    [`uint64${order}`, 8, `readBigUInt64${order}`],
    [`int64${order}`, 8, `readBigInt64${order}`],
    [`float32${order}`, 4, `readFloat${order}`],
    [`float64${order}`, 8, `readDouble${order}`],
  ]),
]

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input) => P.parse(engine(grammar), input)

  test.each(NUMBERS)("%s reads what Node's Buffer reads", (name, width, method) => {
    const grammar = engine(P.uint8.skipThen(P[name]))
    fc.assert(
      fc.property(fc.uint8Array({ minLength: width + 3, maxLength: width + 3 }), (bytes) => {
        expect(P.parse(grammar, bytes.subarray(2))).toSucceedWith(Buffer.from(bytes)[method](3))
      }),
      { seed: 7, numRuns: 20 },
    )
    expect(P.parse(grammar, new Uint8Array(width)).error).toMatchObject({ offset: 1, unexpected: 'end of input' })
  })

  test('a length byte, then that many bytes, gives a view on the input', () => {
    const input = of(2, 0xff, 0)
    const result = parse(P.lengthPrefixed(P.uint8), input)
    expect(result).toSucceedWith(of(0xff, 0))
    expect(result.value.buffer).toBe(input.buffer)
    expect(parse(P.capture(P.many(P.uint8)), input).value.buffer).toBe(input.buffer)
  })

  test('a length that the input cannot honour is a failure', () => {
    const huge = new Uint8Array(9).fill(0xff)
    expect(parse(P.lengthPrefixed(P.uint64BE), huge)).toFailAt(8, ['18446744073709551615 bytes'])
    expect(
      parse(
        P.uint32BE.chain((count) => P.count(count, P.uint8)),
        huge,
      ),
    ).toFailAt(9, ['any byte'])
    expect(parse(P.lengthPrefixed(P.int8), huge).error.messages).toEqual(['-1 is not a length'])
    expect(parse(P.lengthPrefixed(P.float64BE), huge).error.messages).toEqual(['NaN is not a length'])
    expect(parse(P.lengthPrefixed(P.uint8), of(0))).toSucceedWith(of())
  })

  test('a literal matches whole or consumes nothing', () => {
    const grammar = P.choice(P.bytes([1, 2, 3]), P.bytes('\x01é'), P.byte(0xab))
    expect(parse(grammar, of(1, 0xc3, 0xa9))).toSucceedWith(of(1, 0xc3, 0xa9))
    expect(parse(grammar, of(1, 2))).toFailAt(0, ['0x01 0x02 0x03', '"\\u0001é"', '0xAB'])
    expect(parse(P.bytes([]), of())).toSucceedWith(of())
  })

  test('takeBytesWhile takes the longest run and expects nothing', () => {
    const grammar = P.takeBytesWhile((byte) => byte < 5).thenSkip(P.satisfyByte((byte) => byte > 8, 'large'))
    expect(parse(grammar, of(1, 2, 9))).toSucceedWith(of(1, 2))
    expect(parse(grammar, of(1, 2, 6))).toFailAt(2, ['large'])
  })

  test('an error shows its offset and the bytes around it', () => {
    const input = Uint8Array.from({ length: 40 }, (_, at) => at)
    const { error } = parse(P.takeBytes(20).skipThen(P.byte(0)), input)
    expect(error).toMatchObject({
      offset: 20,
      unexpected: '0x14',
      excerpt: { start: 12, bytes: [...input.slice(12, 28)] },
    })
    expect(P.formatError(error)).toContain('12 13 14 15')
  })

  test('a byte parser on text is a mistake in the grammar', () => {
    expect(() => parse(P.uint16BE, 'ab')).toThrow(P.GrammarError)
    expect(() => parse(P.seq(P.uint8, P.char('a')), of(1, 0x61))).toThrow(P.GrammarError)
  })
})

test.each([
  ['byte(256)', () => P.byte(256)],
  ["byte('a')", () => P.byte('a')],
  ['bytes([-1])', () => P.bytes([-1])],
  ['bytes(3)', () => P.bytes(3)],
  ["takeBytes('2')", () => P.takeBytes('2')],
  ['takeBytesWhile(0)', () => P.takeBytesWhile(0)],
])('%s is refused', (_name, build) => expect(build).toThrow(P.GrammarError))
