import { getEventListeners } from 'node:events'
import { PassThrough } from 'node:stream'
import * as P from 'fourfold'
import { allEngines } from '../support/engines.js'
import { collect, cut, leftOpen, nextTurn, valuesOf } from './support.js'

const DONE = { done: true, value: undefined }

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  const line = engine(P.regex(/\d+/).map(Number).thenSkip(P.char('\n')))

  test('an item arrives as soon as it is certain', async () => {
    const command = engine(P.choice(P.string('quitting'), P.string('go')))
    for (const chunks of [['go'], ['g', 'o']]) {
      const source = leftOpen(...chunks)
      expect((await P.parseEach(command, source).next()).value).toSucceedWith('go')
      expect(source.pulls).toBe(chunks.length)
    }
  })

  test.each([
    ['a literal', P.string('go'), 'go'],
    ['a counted loop', P.count(2, P.digit), '12'],
    ['a bounded loop', P.repeat(1, 2, P.digit), '12'],
    ['an option that was taken', P.seq(P.digit, P.optional(P.char('%'))), '1%'],
    ['a loop with an end', P.manyTill(P.anyChar, P.string('*/')), 'a**/'],
    ['a list', P.between(P.char('['), P.char(']'), P.sepBy(P.regex(/\d+/), P.char(','))), '[1,22]'],
    ['a lowered expression', P.regex(/\r?\n|\d{2}/), '\r\n'],
    ['a word in any case', P.stringIgnoreCase('go'), 'GO'],
    ['a position', P.seq(P.char('\n'), P.position), '\n'],
    ['a character of two units', P.anyChar, '😀'],
    ['a field of bytes', P.lengthPrefixed(P.uint16BE), Uint8Array.of(0, 1, 7)],
    ['a token', P.anyToken(), [0]],
  ])('%s needs nothing past its end', async (_what, item, input) => {
    const source = leftOpen(...cut(input))
    expect((await P.parseEach(engine(item), source).next()).value.end).toBe(input.length)
    expect(source.pulls).toBe(input.length)
  })

  test('it reads only when asked for an item that is not there', async () => {
    const source = leftOpen('1\n2\n3', '\n', '4\n')
    const results = P.parseEach(line, source)
    const pulls = []
    for (let count = 0; count < 4; count++) {
      await nextTurn()
      pulls.push(source.pulls)
      await results.next()
    }
    expect(pulls).toEqual([0, 1, 1, 2])
  })

  test('it ends after the first failure, whose place counts from the start of the stream', async () => {
    const results = await collect(P.parseEach(line, cut('12\n'.repeat(5000) + '3x4\n5\n', [100])))
    expect(results).toHaveLength(5001)
    expect(results[4999].end).toBe(15_000)
    expect(results[5000].error).toMatchObject({
      offset: 15_001,
      line: 5001,
      column: 2,
      excerpt: { before: '3', after: 'x4' },
    })
  })

  test('bytes and tokens keep their offsets when earlier ones are let go', async () => {
    const values = [...Array(5000).fill(0), 1, 2]
    const bytes = await collect(P.parseEach(engine(P.byte(0)), cut(Uint8Array.from(values), [100])))
    expect(bytes.at(-1)).toEqual(P.parse(P.count(5001, P.byte(0)), Uint8Array.from(values)))
    const zero = P.token((value) => value === 0, 'zero')
    const tokens = await collect(P.parseEach(engine(zero), cut(values, [100])))
    expect(tokens.at(-1)).toEqual(P.parse(P.count(5001, zero), values))
  })

  test('an item that the end cuts off is a failure, and no input is no items', async () => {
    expect((await collect(P.parseEach(line, ['1\n2']))).at(-1)).toFailAt(3, ['"\\n"'])
    expect(await collect(P.parseEach(line, []))).toEqual([])
    expect(await collect(P.parseEach(line, ['', '\ufeff']))).toEqual([])
  })

  test('the state passes from item to item, and a cut item changes it once', async () => {
    const counted = engine(P.modifyState((count) => count + 1).skipThen(line))
    const results = await collect(P.parseEach(counted, cut('10\n20\n30\n', [2]), { state: 0 }))
    expect(results.map(({ state }) => state)).toEqual([1, 2, 3])
  })

  test('an item that consumes nothing is a mistake in the grammar', async () => {
    await expect(collect(P.parseEach(engine(P.many(P.digit)), ['12x']))).rejects.toThrow(P.GrammarError)
  })

  test('maxLength holds to the unit, however the input is cut', async () => {
    for (const size of [1, 3, 100]) {
      const [first, second, ...rest] = await collect(
        P.parseEach(line, cut('1234\n12345\n1\n', [size]), { maxLength: 5 }),
      )
      expect(first).toSucceedWith(1234)
      expect(second.error).toMatchObject({ offset: 5, line: 2, messages: [expect.stringContaining('maxLength')] })
      expect(rest).toEqual([])
    }
  })

  test('an endless item meets the default limit', async () => {
    function* endless() {
      const chunk = new Uint8Array(2 ** 20).fill(0xff)
      for (;;) yield chunk
    }
    const [{ error }] = await collect(P.parseEach(engine(P.lengthPrefixed(P.uint64BE)), endless()))
    expect(error.messages).toEqual(['what starts here is longer than 33554432 bytes (the maxLength option)'])
  })

  test('the work on an item of thousands of chunks is linear', async () => {
    const size = 10_000
    let calls = 0
    const isLetter = (char) => ++calls > 0 && char === 'é'
    for (const body of [
      P.takeWhile(isLetter),
      P.many(P.anyChar.map(isLetter).thenSkip(P.notFollowedBy(P.eof)).pipe(P.attempt)),
    ]) {
      calls = 0
      const results = await collect(P.parseEach(engine(body.thenSkip(P.char(';'))), cut('é'.repeat(size) + ';', [4])))
      expect(results.map(({ end }) => end)).toEqual([size + 1])
      expect(calls).toBeLessThan(5 * size)
    }
  })
})

describe('closing', () => {
  const line = P.regex(/\d+\n/)

  test('a loop that stops early closes a generator', async () => {
    let closed = false
    async function* endless() {
      try {
        for (;;) yield '1\n'
      } finally {
        await nextTurn()
        closed = true
      }
    }
    for await (const result of P.parseEach(line, endless())) if (result.ok) break
    expect(closed).toBe(true)
  })

  test('the source stays open while the consumer handles a failure', async () => {
    const source = leftOpen('x\n')
    const states = []
    for await (const result of P.parseEach(line, source)) states.push(result.ok, source.closed)
    expect([...states, source.closed]).toEqual([false, false, true])
  })

  test.each(['before the first read', 'during a read', 'between reads'])(
    'return() %s closes a stream',
    async (when) => {
      const node = new PassThrough()
      let cancelled = false
      const web = new ReadableStream({
        start: (controller) => controller.enqueue('1\n'),
        cancel: () => void (cancelled = true),
      })
      node.write('1\n')
      for (const source of [node, web]) {
        const results = P.parseEach(line, source)
        if (when !== 'before the first read') await results.next()
        const waiting = when === 'during a read' ? results.next() : DONE
        await nextTurn()
        await results.return()
        expect([await waiting, await results.next()]).toEqual([DONE, DONE])
      }
      expect([node.destroyed, cancelled, web.locked]).toEqual([true, true, false])
    },
  )

  test.each([
    ['while it waits', '1\n'],
    ['with items in hand', '1\n2\n3\n'],
  ])('a signal %s rejects and closes the source', async (_name, text) => {
    const controller = new AbortController()
    const source = leftOpen(text)
    const results = P.parseEach(line, source, { signal: controller.signal })
    await results.next()
    const waiting = text.length === 2 ? results.next() : null
    await nextTurn()
    controller.abort('enough')
    expect(source.closed).toBe(true)
    await expect(waiting ?? results.next()).rejects.toBe('enough')
    expect(await results.next()).toEqual(DONE)
  })

  test('a signal that has fired stops it from reading at all', async () => {
    const source = leftOpen('1\n')
    await expect(collect(P.parseEach(line, source, { signal: AbortSignal.abort('no') }))).rejects.toBe('no')
    expect([source.pulls, source.closed]).toEqual([0, true])
  })

  test('it leaves no listener on the signal', async () => {
    const { signal } = new AbortController()
    await collect(P.parseEach(line, ['1\n'], { signal }))
    await P.parseStream(line, ['1\n'], { signal })
    await P.parseAsync(line, '1\n', { signal })
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })
})

test('calls of next() that overlap are answered in order', async () => {
  const results = P.parseEach(P.regex(/\d+;/), cut('1;22;3;', [3]))
  const steps = await Promise.all([1, 2, 3, 4].map(() => results.next()))
  expect(steps.map(({ value }) => value?.value)).toEqual(['1;', '22;', '3;', undefined])
})

test('an item that is not compiled is parsed twice at most', async () => {
  let starts = 0
  const item = P.succeed(0)
    .map(() => starts++)
    .skipThen(P.regex(/a+;/))
  await collect(P.parseEach(item, cut('aaaaaaaaaaaaaaaaaaaa;')))
  expect(starts).toBe(2)
})

test('slices of bytes stay as they were while later chunks arrive', async () => {
  const input = Uint8Array.from({ length: 40_000 }, (_, at) => at % 251)
  const slices = await valuesOf(P.parseEach(P.takeBytes(100), cut(input, [333])))
  expect(Buffer.concat(slices).equals(input)).toBe(true)
})

test('a primitive that starts over for each chunk still reads a linear amount', async () => {
  let read = 0
  const line = P.primitive(
    ({ input, offset }, cok, _cerr, _eok, eerr) => {
      const end = input.indexOf('\n', offset)
      read += input.length - offset
      return end < 0 ? eerr({ offset: input.length }) : cok(end - offset, { offset: end + 1 })
    },
    { reach: 1 },
  )
  expect(await valuesOf(P.parseEach(line, cut('a'.repeat(500_000) + '\n', [100])))).toEqual([500_000])
  expect(read).toBeLessThan(2_000_000)
})

test('a token group reads across chunks', async () => {
  const token = P.tokenGroup({ literals: ['if', '&', '&&'], patterns: { name: P.regex(/[a-z]+/) }, skip: P.spaces })
  const any = P.choice(token.name.as('name'), token.if, token['&'], token['&&'])
  const values = await valuesOf(P.parseEach(any, cut('if iffy &&& '.repeat(500), [1, 2, 5])))
  expect(values).toEqual(Array(500).fill(['if', 'name', '&&', '&']).flat())
})

test('an item that skips white space first can take the end of the stream', async () => {
  const item = P.spaces.skipThen(P.eof.or(P.digit))
  const results = await collect(P.parseEach(item, ['1 ', '2\n']))
  expect(results).toMatchObject(['1', '2', undefined].map((value) => ({ ok: true, value })))
})
