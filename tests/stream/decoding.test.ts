import fc from 'fast-check'
import * as P from 'fourfold'
import { collect, cut, leftOpen, runs, sizes, utf8 } from './support.js'

const all = P.regex(/[^]*/)

const WAYS = [
  ['parse', (bytes, options) => P.parse(all, bytes, options)],
  ['parseAsync', (bytes, options) => P.parseAsync(all, bytes, options)],
  ['parseStream', (bytes, options) => P.parseStream(all, cut(bytes), options)],
  ['parseEach', async (bytes, options) => (await P.parseEach(all, cut(bytes), options).next()).value],
]

describe.each(WAYS)('%s', (_name, run) => {
  test.each([
    ['UTF-8', [0xc3, 0xa9, 0xf0, 0x9f, 0x98, 0x80], undefined, 'é😀'],
    ['UTF-8 by its mark, whatever is named', [0xef, 0xbb, 0xbf, 0xc3, 0xa9], 'latin1', 'é'],
    ['a replacement character that is really there', [0xef, 0xbf, 0xbd], undefined, '\ufffd'],
    ['UTF-16LE by its mark', [0xff, 0xfe, 0x3d, 0xd8, 0x00, 0xde], undefined, '😀'],
    ['UTF-16BE by its mark', [0xfe, 0xff, 0x00, 0xe9], undefined, 'é'],
    ['windows-1252', [0x80, 0xe9], 'windows-1252', '€é'],
    ['Shift JIS', [0x93, 0xfa, 0x96, 0x7b], 'shift_jis', '日本'],
    ['an encoding with modes', [0x1b, 0x24, 0x42, 0x46, 0x7c, 0x1b, 0x28, 0x42, 0x41], 'iso-2022-jp', '日A'],
  ])('decodes %s', async (_what, bytes, encoding, text) => {
    expect(await run(Uint8Array.from(bytes), { encoding })).toSucceedWith(text)
  })

  test.each([
    ['a Latin-1 letter', [0x61, 0x62, 0xe9, 0x63], 'UTF-8', 2],
    ['a sequence that the end cuts off', [0x61, 0xf0, 0x9f], 'UTF-8', 1],
    ['an overlong form', [0xc3, 0xa9, 0xc0, 0x80], 'UTF-8', 2],
    ['half a surrogate pair', [0xff, 0xfe, 0x61, 0x00, 0x3d, 0xd8, 0x61, 0x00], 'UTF-16LE', 4],
    ['an odd byte', [0xfe, 0xff, 0x00, 0x61, 0x00], 'UTF-16BE', 4],
  ])('fails on %s', async (_what, bytes, encoding, offset) => {
    const { error } = await run(Uint8Array.from(bytes))
    expect(error.offset).toBe(offset)
    expect(error.messages[0]).toContain(`invalid ${encoding} at byte offset ${offset}`)
    expect(error.excerpt).toEqual({ kind: 'bytes', start: 0, bytes })
  })

  test('keeps the mark if asked to', async () => {
    expect(await run(utf8('\ufeffa'), { keepBom: true })).toSucceedWith('\ufeffa')
  })

  test('refuses an encoding that does not exist', async () => {
    await expect((async () => run(utf8('a'), { encoding: 'utf-9' }))()).rejects.toThrow('utf-9')
  })
})

test('any bytes, cut anywhere, decode or fail as they do whole', () => {
  const piece = fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom([0x61, 0x62], [0xc3, 0xa9], [0xf0, 0x9f, 0x98, 0x80], [0x0a, 0x00]) },
    fc.constantFrom([0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0xe2, 0x82], [0x00, 0xd8], [0x80], [0xff]),
  )
  const encodings = fc.constantFrom(undefined, undefined, 'utf-16le', 'utf-16be', 'shift_jis', 'gb18030', 'euc-kr')
  const pieces = fc.array(piece, { maxLength: 40, size: 'max' })
  return fc.assert(
    fc.asyncProperty(pieces, encodings, sizes, fc.constantFrom(1, 9), async (parts, encoding, lengths, scale) => {
      const bytes = Uint8Array.from(parts.flat())
      const chunks = cut(
        bytes,
        lengths.map((length) => length * scale),
      )
      expect(await P.parseStream(all, chunks, { encoding })).toEqual(P.parse(all, bytes, { encoding }))
    }),
    runs(600),
  )
})

test('a fault deep in one large chunk is found', async () => {
  const bytes = utf8('é'.repeat(100_000))
  bytes[150_001] = 0x41
  const result = await P.parseStream(all, cut(bytes, [199_999]))
  expect(result).toFailAt(150_000)
  expect(result).toEqual(P.parse(all, bytes))
})

test('parseEach gives the items before invalid bytes', async () => {
  const results = await collect(P.parseEach(P.regex(/\w;/), leftOpen(Uint8Array.of(...utf8('a;b;c'), 0xff))))
  expect(results.map(({ value, error }) => value ?? error.offset)).toEqual(['a;', 'b;', 5])
})

test('a first chunk too short for a byte-order mark is not held back', async () => {
  expect((await P.parseEach(P.char('y'), leftOpen(utf8('y'))).next()).value).toSucceedWith('y')
})

test('a grammar cannot turn from bytes to text', async () => {
  const item = P.choice(P.byte(0), P.char('a'))
  await expect(collect(P.parseEach(item, [Uint8Array.of(0, 0x61)]))).rejects.toThrow(P.GrammarError)
})

test('large chunks of bytes give every item, at its place', async () => {
  const line = P.seq(P.position, P.regex(/[^\n]*\n/))
  const text = '😀é'.repeat(30).concat('\r\n').repeat(1500)
  const results = await collect(P.parseEach(line, cut(utf8(text), [5, 100_001])))
  expect(results.map(({ value }) => value)).toEqual(P.parseOrThrow(P.many(line), text))
})
