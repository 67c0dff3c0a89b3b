// One item that spans thousands of chunks. Time is linear if the speed holds as the item grows.

import type * as Fourfold from 'fourfold'
import type { Contestant, Input, Suite } from '../harness/suite.js'
import { chunksOf } from './stream/chunks.js'

const CHUNK = 1024

const quoted = (megabytes: number): Input<Uint8Array> => ({
  name: `${megabytes} MB`,
  origin: `one quoted string in ${megabytes * 1024} chunks of 1 kB`,
  load: () => Buffer.from(`"${'ab'.repeat(megabytes * 2 ** 19)}"`),
})

const streaming = (name: string, build: (P: typeof Fourfold) => Fourfold.Parser<string>): Contestant<Uint8Array> => ({
  name,
  title: `Fourfold, ${name}`,
  ours: true,
  once: true,
  rounds: 1,
  async load() {
    const P = await import('fourfold')
    const item = build(P)
    return async (bytes) => {
      const lengths: number[] = []
      for await (const result of P.parseEach(item, chunksOf(bytes, CHUNK))) {
        if (!result.ok) throw new SyntaxError(P.formatError(result.error))
        lengths.push(result.value.length)
      }
      return lengths
    }
  },
})

const inQuotes = (P: typeof Fourfold, body: Fourfold.Parser<unknown>): Fourfold.Parser<string> =>
  P.capture(P.between(P.char('"'), P.char('"'), body))

export default {
  title: 'Streaming one long item',
  order: 310,
  race: {
    inputs: [quoted(2), quoted(16)],
    expected: (bytes) => [bytes.length],
    baseline: 'a loop, on the core',
    contestants: [
      streaming('a loop, on the core', (P) => inQuotes(P, P.skipMany(P.noneOf('"')))),
      streaming('a loop, compiled', (P) => P.compile(inQuotes(P, P.skipMany(P.noneOf('"'))))),
      streaming('one takeWhile', (P) =>
        inQuotes(
          P,
          P.takeWhile((char) => char !== '"'),
        ),
      ),
      streaming('one regex', (P) => P.regex(/"[^"\\]*(?:\\.[^"\\]*)*"/)),
    ],
  },
} satisfies Suite<Uint8Array>
