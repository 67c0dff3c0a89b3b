type Pulled = { readonly done?: boolean | undefined; readonly value?: unknown }

/** Every kind of source behind one face. */
export interface ChunkSource {
  pull(): Pulled | PromiseLike<Pulled>
  /** `isIdle`: a chunk has been pulled, and no pull is under way. */
  close(isIdle: boolean): unknown
}

interface Candidate {
  readonly [Symbol.toStringTag]?: string
  [Symbol.iterator]?(): Iterator<unknown>
  [Symbol.asyncIterator]?(): AsyncIterator<unknown>
  getReader?(): { read(): Promise<Pulled>; cancel(): Promise<void>; releaseLock(): void }
  readonly pipe?: unknown
  destroy?(): void
}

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

export function openChunks(chunks: unknown): ChunkSource {
  const given = (isOneChunk(chunks) ? [chunks] : (chunks ?? {})) as Candidate
  if (typeof given.getReader === 'function') {
    // Through its reader, because not every browser's stream is iterable, and a reader can cancel a pending read.
    const reader = given.getReader()
    return {
      pull: () => reader.read(),
      close() {
        const cancelled = reader.cancel()
        reader.releaseLock()
        return cancelled
      },
    }
  }
  const iterator = given[Symbol.asyncIterator]?.() ?? given[Symbol.iterator]?.()
  if (iterator === undefined)
    throw new TypeError(
      `The chunks must be an iterable, a Node stream or a ReadableStream, but are ${chunks === null ? 'null' : typeof chunks}.${mendFor(chunks)}`,
    )
  return {
    pull: () => iterator.next(),
    close(isIdle) {
      // The iterator of a Node stream destroys it only if it has started, and not before a pending read returns.
      if (!isIdle && typeof given.pipe === 'function') given.destroy?.()
      return iterator.return?.()
    },
  }
}
