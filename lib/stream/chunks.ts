import { GrammarError } from '../core/errors/grammar-error.js'

type Pulled = { readonly done?: boolean | undefined; readonly value?: unknown }

/** Every kind of source behind one face. */
export interface ChunkSource {
  pull(): Pulled | PromiseLike<Pulled>
  /** `isIdle`: a chunk has been pulled, and no pull is under way. What it gives always settles. */
  close(isIdle: boolean): Promise<unknown>
  /** Its owner may read on after it is closed, so a pull that the parse can do without would steal a chunk. */
  readonly staysOpen: boolean
}

interface WebReader {
  read(): Promise<Pulled>
  cancel(): Promise<void>
  releaseLock(): void
}

interface NodeStream {
  destroy?(): void
  unshift?(chunk: unknown): void
  /** Of a request that an HTTP server has received. */
  readonly method?: unknown
  readonly httpVersionMajor?: number
  socket?: unknown
}

type AnyIterator = (Iterator<unknown> | AsyncIterator<unknown>) & {
  readonly [Symbol.toStringTag]?: string
  /** Node's iterators name their stream. */
  readonly stream?: NodeStream
}

interface Candidate extends NodeStream {
  readonly [Symbol.toStringTag]?: string
  [Symbol.iterator]?(): AnyIterator
  [Symbol.asyncIterator]?(): AnyIterator
  getReader?(): WebReader
  readonly pipe?: unknown
}

/** How long an iterator gets to clean up before the result is given without it. */
const CLOSING_MILLISECONDS = 250

/** A string or a `Uint8Array` is iterable, but is meant as one chunk. */
const isOneChunk = (chunks: unknown): boolean =>
  typeof chunks === 'string' || (chunks as Candidate | null)?.[Symbol.toStringTag] === 'Uint8Array'

/** Whether all the chunks are in memory already, so that reading them ahead has no effect. */
export const isAtHand = (chunks: unknown): boolean => Array.isArray(chunks) || isOneChunk(chunks)

function mendFor(chunks: unknown): string {
  if (typeof chunks === 'function') return ' Call the function.'
  if (typeof chunks !== 'object' || chunks === null) return ''
  if ('then' in chunks) return ' Await the promise.'
  return 'body' in chunks ? ' Pass its body.' : ''
}

/** Cancelling one branch of a teed stream settles only with the other, which may be never. */
async function waitAtMost(milliseconds: number, closing: unknown): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined
  try {
    await Promise.race([closing, new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)))])
  } finally {
    clearTimeout(timer)
  }
}

/** Through its reader, because not every browser's stream is iterable, and a reader can cancel a pending read. */
const webSource = (reader: WebReader): ChunkSource => ({
  staysOpen: false,
  pull: () => reader.read(),
  close() {
    const cancelled = reader.cancel()
    reader.releaseLock()
    return waitAtMost(0, cancelled)
  },
})

const iteratorSource = (iterator: AnyIterator, staysOpen: boolean): ChunkSource => ({
  staysOpen,
  pull: () => iterator.next(),
  close: async () => waitAtMost(CLOSING_MILLISECONDS, iterator.return?.()),
})

function nodeSource(stream: NodeStream, iterator: AnyIterator): ChunkSource {
  const source = iteratorSource(iterator, false)
  return {
    ...source,
    close(isIdle) {
      // The iterator destroys the stream only if it has started, and not before a pending read returns.
      if (!isIdle) {
        // As the iterator does it: a server's request goes without its socket, which the response still needs.
        if (typeof stream.method === 'string' && stream.httpVersionMajor === 1) stream.socket = null
        stream.destroy?.()
      }
      return source.close(isIdle)
    },
  }
}

/** For `stream.iterator({ destroyOnReturn: false })`. The read that a signal cuts short cannot be cancelled. */
function borrowedNodeSource(stream: NodeStream, iterator: AnyIterator): ChunkSource {
  const source = iteratorSource(iterator, true)
  let isClosed = false
  return {
    staysOpen: true,
    async pull() {
      const pulled = await source.pull()
      if (isClosed && !pulled.done) stream.unshift?.(pulled.value)
      return pulled
    },
    close(isIdle) {
      isClosed = true
      return source.close(isIdle)
    },
  }
}

/**
 * Generators and hand-written iterators end with `return`. One that the platform made may not, as with
 * `stream.values({ preventCancel: true })`, and nothing on it tells.
 */
const mayOutliveReturn = (iterator: AnyIterator): boolean =>
  iterator.return === undefined ||
  (iterator[Symbol.toStringTag] !== 'AsyncGenerator' && 'next' in (Object.getPrototypeOf(iterator) ?? {}))

export function openChunks(chunks: unknown): ChunkSource {
  const given = (isOneChunk(chunks) ? [chunks] : (chunks ?? {})) as Candidate
  if (typeof given.getReader === 'function') return webSource(given.getReader())
  const asynchronous = given[Symbol.asyncIterator]?.()
  if (asynchronous !== undefined) {
    if (typeof given.pipe === 'function') return nodeSource(given, asynchronous)
    if (asynchronous.stream?.unshift !== undefined) return borrowedNodeSource(asynchronous.stream, asynchronous)
    return iteratorSource(asynchronous, mayOutliveReturn(asynchronous))
  }
  const iterator = given[Symbol.iterator]?.()
  if (iterator !== undefined) return iteratorSource(iterator, false)
  throw new GrammarError(
    `The chunks must be an iterable, a Node stream or a ReadableStream, but are ${chunks === null ? 'null' : typeof chunks}.${mendFor(chunks)}`,
  )
}
