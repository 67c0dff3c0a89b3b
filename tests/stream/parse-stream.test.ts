import { Readable } from 'node:stream'
import * as P from 'fourfold'
import json from '../../examples/json/grammar.js'
import { allEngines } from '../support/engines.js'
import { cut, leftOpen, nextTurn, utf8 } from './support.js'

const words = P.sepBy(P.regex(/\p{L}+/u), P.char(' '))

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  test('a word is whole wherever the chunks part', async () => {
    const text = 'hello you'
    for (let at = 0; at <= text.length; at++) {
      const chunks = [text.slice(0, at), text.slice(at)]
      expect(await P.parseStream(engine(words), chunks)).toSucceedWith(['hello', 'you'])
      expect(await P.parseStream(engine(words), chunks.values())).toSucceedWith(['hello', 'you'])
    }
  })

  test.each(['{"a": [1.5e3, true, "😀é"]}\r\n', '{\r\n "😀": [1,\r\n\t"😀", tru], "b": 2\r\n}', '[1, 2'])(
    'JSON %j gives the result of parse, a unit or a byte at a time',
    async (text) => {
      expect(await P.parseStream(engine(json), cut(text))).toEqual(P.parse(json, text))
      expect(await P.parseStream(engine(json), cut(utf8(text)))).toEqual(P.parse(json, text))
    },
  )

  test('layout is measured across chunks', async () => {
    const name = P.lexeme(P.spaces)(P.regex(/\w+/))
    const entry = P.lazy(() => P.seq(name, P.optional(P.symbol(P.spaces)(':').skipThen(P.indented(P.aligned(entry))))))
    const text = 'a:\n\tb:\n\t  c\n\td\n'.repeat(400)
    const grammar = engine(P.aligned(entry))
    const result = await P.parseStream(grammar, cut(text, [7]))
    expect(result.value).toHaveLength(400)
    expect(result).toEqual(P.parse(grammar, text))
  })

  test('the limit on nesting holds', async () => {
    const text = '['.repeat(100)
    const result = await P.parseStream(engine(json), cut(text), { maxDepth: 20 })
    expect(result.error.messages[0]).toContain('nesting')
    expect(result).toEqual(P.parse(json, text, { maxDepth: 20 }))
  })
})

describe('sources', () => {
  const parts = ['hé', 'llo y', 'ou']
  const web = (chunks) =>
    new ReadableStream({
      start(controller) {
        for (const chunk of chunks) controller.enqueue(chunk)
        controller.close()
      },
    })

  test.each([
    ['a set', () => new Set(parts)],
    ['a string', () => parts.join('')],
    ['a Uint8Array', () => utf8(parts.join(''))],
    ['a Node stream of buffers', () => Readable.from(cut(Buffer.from(parts.join(''))))],
    ['a web stream of strings', () => web(parts)],
    ['a web stream of bytes', () => web(parts.map(utf8))],
  ])('%s is read', async (_name, open) => {
    expect(await P.parseStream(words, open())).toSucceedWith(['héllo', 'you'])
  })

  test('a source with no chunk is empty input of the kind that the grammar reads', async () => {
    const hidden = P.gen(function* () {
      return yield* P.uint8
    })
    expect(await P.parseStream(words, [])).toEqual(P.parse(words, ''))
    expect(await P.parseStream(hidden, [])).toEqual(P.parse(hidden, new Uint8Array(0)))
    expect(await P.parseStream(P.anyToken(), [])).toEqual(P.parse(P.anyToken(), []))
  })

  test('a source may reuse its buffer', async () => {
    function* reusing() {
      const buffer = new Uint8Array(2)
      for (const value of [1, 2, 3]) yield buffer.fill(value)
    }
    const { value } = await P.parseStream(P.many(P.takeBytes(2)), reusing())
    expect(value.map((pair) => pair.join(''))).toEqual(['11', '22', '33'])
  })

  test('what is no source, or no chunk, is refused', async () => {
    await expect(P.parseStream(words, 5)).rejects.toThrow('must be an iterable')
    await expect(P.parseStream(words, new Response('a'))).rejects.toThrow('Pass its body')
    await expect(P.parseStream(words, Promise.resolve(['a']))).rejects.toThrow('Await the promise')
    await expect(P.parseStream(words, async function* () {})).rejects.toThrow('Call the function')
    await expect(P.parseStream(words, ['a'], { signal: new AbortController() })).rejects.toThrow('controller.signal')
    await expect(P.parseStream(words, [5])).rejects.toThrow('but is number')
    await expect(P.parseStream(words, ['a', utf8('b')])).rejects.toThrow('A chunk of bytes came after one of text')
    await expect(P.parseStream(P.uint8, ['a'])).rejects.toThrow(P.GrammarError)
    await expect(P.parseStream(words, ['a'], { maxLength: NaN })).rejects.toThrow('maxLength')
  })

  test('an error of the source passes through, unless the answer did not need it', async () => {
    const broken = new Error('reset')
    async function* breaking(text) {
      yield text
      throw broken
    }
    await expect(P.parseStream(words, breaking('ab'))).rejects.toBe(broken)
    expect(await P.parseStream(words, breaking('a1'))).toFailAt(1)
  })

  test('the source is closed when a callback throws', async () => {
    const source = leftOpen('1')
    const thrown = new Error('mine')
    const grammar = P.digit.map(() => {
      throw thrown
    })
    await expect(P.parseStream(grammar, source)).rejects.toBe(thrown)
    expect(source.closed).toBe(true)
  })

  test('a signal ends a wait and closes the source', async () => {
    const controller = new AbortController()
    const source = leftOpen('ab')
    const parsing = P.parseStream(words, source, { signal: controller.signal })
    await nextTurn()
    controller.abort('enough')
    await expect(parsing).rejects.toBe('enough')
    expect(source.closed).toBe(true)
  })
})

describe('a failure', () => {
  test('reads no further than the end of its line', async () => {
    const source = leftOpen('ab 1', 'c\n', 'never read')
    const { error } = await P.parseStream(words, source)
    expect(error.excerpt).toEqual({ kind: 'text', before: 'ab ', after: '1c' })
    expect([source.pulls, source.closed]).toEqual([2, true])
  })

  test('shows what there is of its line if the source falls silent', async () => {
    const { error } = await P.parseStream(words, leftOpen('ab 1'))
    expect(error.excerpt).toEqual({ kind: 'text', before: 'ab ', after: '1' })
  })

  test('stops an endless source', async () => {
    function* endless() {
      for (;;) yield 'a'
    }
    expect(await P.parseStream(P.digit, endless())).toFailAt(0, ['digit'])
    const { error } = await P.parseStream(words, endless(), { maxLength: 1000 })
    expect(error.messages).toEqual(['what starts here is longer than 1000 characters (the maxLength option)'])
  })
})

test('each callback runs once', async () => {
  const seen = []
  await P.parseStream(
    P.sepBy(
      P.regex(/\w+/).map((word) => seen.push(word)),
      P.char(' '),
    ),
    cut('one two'),
  )
  expect(seen).toEqual(['one', 'two'])
})

test('a primitive without a reach sees the whole input, with its true offsets', async () => {
  const rest = P.primitive(({ input, offset }, cok) => cok([offset, input.length], { offset: input.length }))
  const result = await P.parseStream(P.regex(/a*/).skipThen(rest), cut('a'.repeat(9000) + 'b'.repeat(9000), [100]))
  expect(result).toSucceedWith([9000, 18_000])
})
