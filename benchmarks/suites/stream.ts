import { readFileSync } from 'node:fs'
import { packagePath } from '../harness/inputs.js'
import type { Contestant, Suite } from '../harness/suite.js'
import { chunksOf } from './stream/chunks.js'

/** The same lines over and over, so that no file of a gigabyte is needed. */
interface Lines {
  readonly text: string
  readonly bytes: Uint8Array
  readonly times: number
}

/** What Node reads from a file at a time. */
const CHUNK = 64 * 1024

function linesOf(file: string, total: number): Lines {
  const records = JSON.parse(readFileSync(packagePath(file), 'utf8')) as unknown[]
  const bytes = Buffer.from(records.map((record) => `${JSON.stringify(record)}\n`).join(''))
  return { text: bytes.toString(), bytes, times: Math.ceil(total / bytes.length) }
}

/** Every contestant looks at each record and keeps none. */
const tally = (sum: number, record: unknown): number => sum + String((record as { Title: unknown }).Title).length

const json = async () => (await import('../../examples/json/grammar.js')).default

const limited = { once: true, rounds: 3, nodeFlags: ['--max-old-space-size=100'] } satisfies Partial<Contestant<Lines>>

export default {
  title: 'Streaming JSON Lines in a 100 MB heap',
  order: 300,
  race: {
    inputs: [
      {
        name: 'movies.jsonl',
        origin:
          '`vega-datasets/data/movies.json`, a record to a line, repeated to 1 GB and read as bytes in 64 kB chunks',
        load: ({ quick }) => linesOf('vega-datasets/data/movies.json', quick ? 2 ** 27 : 2 ** 30),
      },
    ],
    bytes: ({ bytes, times }) => bytes.length * times,
    expected: ({ text, times }) =>
      times *
      text
        .trimEnd()
        .split('\n')
        .reduce((sum, line) => tally(sum, JSON.parse(line)), 0),
    baseline: 'in-memory',
    contestants: [
      {
        name: 'in-memory',
        title: 'Fourfold, compiled, on text already decoded and in memory',
        ours: true,
        ...limited,
        async load() {
          const { compile, foldMany, parseOrThrow } = await import('fourfold')
          const lines = compile(foldMany(await json(), 0, tally))
          return ({ text, times }) => {
            let sum = 0
            for (let round = 0; round < times; round++) sum += parseOrThrow(lines, text)
            return sum
          }
        },
      },
      {
        name: 'parseEach',
        title: 'Fourfold, compiled, through parseEach',
        ours: true,
        ...limited,
        async load() {
          const { compile, formatError, parseEach } = await import('fourfold')
          const line = compile(await json())
          return async ({ bytes, times }) => {
            let sum = 0
            for await (const result of parseEach(line, chunksOf(bytes, CHUNK, times))) {
              if (!result.ok) throw new SyntaxError(formatError(result.error))
              sum = tally(sum, result.value)
            }
            return sum
          }
        },
      },
    ],
    targets: [
      {
        work: '1 GB of JSON Lines through parseEach',
        contestant: 'parseEach',
        against: 'in-memory',
        speedAtLeast: 0.6,
      },
    ],
  },
} satisfies Suite<Lines>
