import fc from 'fast-check'
import * as P from 'fourfold'
import { seededRuns } from '../support/runs.js'

export const runs = seededRuns(7)

export const utf8 = (text) => Uint8Array.from(Buffer.from(text))

/** Pieces of the given sizes, in rotation. A generator, since `parseStream` would read an array all at once. */
export function* cut(input, sizes = [1]) {
  let at = 0
  let index = 0
  do yield input.slice(at, (at += sizes[index++ % sizes.length]))
  while (at < input.length)
}

/** Chunk sizes, with empty chunks among them. */
export const sizes = fc.array(fc.nat(5), { maxLength: 6 }).map((some) => [...some, 1])

export async function collect(results) {
  const all = []
  for await (const result of results) all.push(result)
  return all
}

export const valuesOf = async (results) => (await collect(results)).map((result) => (result.ok ? result.value : result))

/** A source that gives the chunks and then stays open and silent. */
export function leftOpen(...chunks) {
  const source = {
    pulls: 0,
    closed: false,
    [Symbol.asyncIterator]: () => source,
    next: async () => (source.pulls++ < chunks.length ? { value: chunks[source.pulls - 1] } : new Promise(() => {})),
    async return() {
      source.closed = true
      return { done: true }
    },
  }
  return source
}

export const nextTurn = () => new Promise((resolve) => setImmediate(resolve))

/** What `parseEach` must give: `item` run with `parsePrefix` from where the one before it ended. */
export function eachInMemory(item, input, skip, options = {}) {
  const results = []
  let state = options.state
  for (let at = input[0] === '\ufeff' ? 1 : 0; at < input.length;) {
    const result = P.parsePrefix(skip(at).skipThen(item), input, { ...options, state })
    results.push(result)
    if (!result.ok) break
    if (result.end === at) throw new P.GrammarError('The item consumed nothing.')
    at = result.end
    state = result.state
  }
  return results
}

export const skipText = (to) =>
  P.primitive(({ offset }, cok, _cerr, eok) => (to > offset ? cok(null, { offset: to }) : eok(null)))

export async function outcomeOf(work) {
  try {
    return await work()
  } catch (error) {
    if (error instanceof P.GrammarError) return 'GrammarError'
    throw error
  }
}
