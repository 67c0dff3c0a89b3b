import type { ParseOptions } from '../core/options.js'

/** The options of `parseAsync`. */
export interface AsyncOptions<S = unknown, I = unknown> extends ParseOptions<S, I> {
  /** An `AbortSignal`. When it fires, the parse rejects with its reason and closes its source. */
  readonly signal?:
    | {
        readonly aborted: boolean
        readonly reason: unknown
        addEventListener(type: 'abort', listener: () => void): void
        removeEventListener(type: 'abort', listener: () => void): void
      }
    | undefined
}

/** The options of `parseStream`, which `parseEach` takes too. */
export interface StreamOptions<S = unknown, I = unknown> extends AsyncOptions<S, I> {
  /**
   * How much input one result may span, in UTF-16 units, bytes or tokens; more is a failure.
   * The default is 33,554,432 for an item of `parseEach`, and no limit for `parseStream`.
   */
  readonly maxLength?: number | undefined
}

/** Input in pieces: any iterable, sync or async, a Node stream or a web `ReadableStream`. */
export type Chunks<Chunk> =
  | Iterable<Chunk>
  | AsyncIterable<Chunk>
  | {
      getReader(): {
        read(): Promise<{ readonly done: boolean; readonly value?: Chunk | undefined }>
        cancel(): Promise<void>
        releaseLock(): void
      }
    }

/** The options of `parseEach`. */
export interface EachOptions<S = unknown, I = unknown> extends StreamOptions<S, I> {
  /** Go on after an item that recovered from its errors, which is yielded as a failure with a `partial` value. */
  readonly keepGoing?: boolean | undefined
}
