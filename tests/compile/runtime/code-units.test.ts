import * as P from 'fourfold'
import { copyOfInput, MIN_COPIED } from '../../../lib/compile/runtime/code-units.js'
import { startRun } from '../../../lib/core/execute.js'
import { cut, valuesOf } from '../../stream/support.js'

const word = P.capture(P.many1(P.noneOf(';'))).thenSkip(P.char(';'))
const words = Array.from({ length: 3000 }, (_, at) => `${['a', 'é', '😀', '\ud800'][at % 4]}${at}`)
const text = `${words.join(';')};`

const chunks = [...cut(text, [2 * MIN_COPIED])]

test('a long text is copied unit for unit, lone surrogates included, and a short one is not', () => {
  expect([...copyOfInput(startRun(text, {}))]).toEqual(text.split('').map((unit) => unit.charCodeAt(0)))
  expect(copyOfInput(startRun(text.slice(0, MIN_COPIED - 1), {}))).toHaveLength(0)
})

describe('a copy is made', () => {
  let write
  beforeEach(() => (write = jest.spyOn(Buffer.prototype, 'write')))
  afterEach(() => write.mockRestore())
  const copies = () => write.mock.calls.filter((call) => call[1] === 'utf16le').length

  test('once for a parse, however often it enters compiled code', () => {
    expect(P.parseOrThrow(P.many(P.compile(word)), text)).toEqual(words)
    expect(copies()).toBe(1)
  })

  test('never for a prefix', () => {
    expect(P.parsePrefix(P.compile(word), text)).toSucceedWith('a0')
    expect(copies()).toBe(0)
  })

  test('never without its pass', () => {
    expect(P.parseOrThrow(P.compile(P.many(word), { without: ['units'] }), text)).toEqual(words)
    expect(copies()).toBe(0)
  })

  test('for each chunk of a stream, and not for each item', async () => {
    expect(await valuesOf(P.parseEach(P.compile(word), chunks))).toEqual(words)
    expect(copies()).toBeGreaterThan(0)
    expect(copies()).toBeLessThanOrEqual(2 * chunks.length)
  })
})

describe('the memory of a copy', () => {
  const all = P.compile(P.many(word))
  const longer = 'x;'.repeat(text.length)
  const chunkLike = 'x;'.repeat(2 * MIN_COPIED)
  let write
  beforeEach(() => (write = jest.spyOn(Buffer.prototype, 'write')))
  afterEach(() => write.mockRestore())
  const memories = () =>
    write.mock.contexts.filter((_, at) => write.mock.calls[at][1] === 'utf16le').map(({ buffer }) => buffer)

  test('serves the next parse, which sees nothing of a longer text before it', () => {
    P.parseOrThrow(all, longer)
    expect(P.parseOrThrow(all, text)).toEqual(words)
    expect(memories()).toHaveLength(2)
    expect(new Set(memories()).size).toBe(1)
  })

  test('does not serve a far shorter text', () => {
    P.parseOrThrow(all, 'x;'.repeat(100 * MIN_COPIED))
    P.parseOrThrow(all, chunkLike)
    expect(memories()[1].byteLength).toBe(2 * chunkLike.length)
  })

  test('serves the next chunk of a stream', async () => {
    P.parseOrThrow(all, chunkLike)
    expect(await valuesOf(P.parseEach(P.compile(word), chunks))).toEqual(words)
    expect(memories().length).toBeGreaterThan(3)
    expect(new Set(memories()).size).toBe(1)
  })

  test('stays with a parse that is waiting', async () => {
    const interruption = P.lift(async () => P.parseOrThrow(all, longer).length)
    P.parseOrThrow(all, longer)
    const result = await P.parseAsync(P.seq(P.compile(word), interruption, all), text)
    expect(result).toSucceedWith(['a0', text.length, words.slice(1)])
  })

  test('stays with a stream between its items', async () => {
    P.parseOrThrow(all, chunkLike)
    const values = []
    for await (const result of P.parseEach(P.compile(word), chunks)) {
      if (values.length % 500 === 0) P.parseOrThrow(all, chunkLike)
      values.push(result.value)
    }
    expect(values).toEqual(words)
  })
})

test('a parse that a callback starts has a copy of its own', () => {
  const all = P.compile(P.many(word))
  const other = 'x;'.repeat(text.length >> 1)
  const outer = P.compile(
    P.seq(
      word.map(() => P.parseOrThrow(all, other).length),
      all,
    ),
  )
  P.parseOrThrow(all, text)
  expect(P.parseOrThrow(outer, text)).toEqual([text.length >> 1, words.slice(1)])
})

test('a token group reads the right text while a stream moves on', async () => {
  const { name } = P.tokenGroup({ patterns: { name: P.compile(word) } })
  expect(await P.parseStream(P.many(name), chunks.values())).toSucceedWith(words)
})
