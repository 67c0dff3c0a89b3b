import type { Result } from '../core/errors/result.js'
import { toTheEnd } from '../core/execute.js'
import { nodeOf } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import type { InputFor, OptionsFor } from '../core/options.js'
import { checkedOptions } from '../core/options.js'
import { isAtHand, openChunks } from './chunks.js'
import type { Chunks, StreamOptions } from './options.js'
import { checkedMaxLength, Progress } from './progress.js'
import { Reader, UNDECODABLE } from './reader.js'
import { Waiter } from './waiter.js'

/**
 * As `parse`, on input that arrives in chunks: the result is the same however it is cut. A failure comes as soon as
 * it is certain. The source is closed at the end. All the input is kept meanwhile; `parseEach` lets it go.
 *
 * @example
 * const words = P.sepBy(P.regex(/\w+/), P.char(' '))
 * const result = await P.parseStream(words, ['hel', 'lo you'])
 * result.ok && result.value // => ['hello', 'you']
 */
export function parseStream<A, S, I>(
  parser: Parser<A, S, I>,
  chunks: NoInfer<Chunks<InputFor<I>>>,
  ...options: NoInfer<OptionsFor<S, StreamOptions<S, I>>>
): Promise<Result<A, S>>
export async function parseStream(
  parser: unknown,
  chunks: unknown,
  options: StreamOptions = {},
): Promise<Result<unknown>> {
  const node = toTheEnd(nodeOf(parser))
  const maxLength = checkedMaxLength(checkedOptions(options).maxLength ?? Infinity)
  const reader = new Reader(openChunks(chunks), options)
  const waiter = new Waiter(options.signal)
  const progress = new Progress(reader, waiter, options, maxLength)
  try {
    waiter.throwIfStopped()
    const result = await progress.guarded(async () => {
      // With the end in sight nothing pauses for input, so compiled code can run.
      if (isAtHand(chunks)) await waiter.until(reader.readPast(Infinity))
      const parsed = await progress.parse(node)
      // As in `parse`, invalid bytes outrank a syntax error before them.
      if (reader.decoder?.failed) throw UNDECODABLE
      return parsed
    })
    await reader.close()
    return result
  } catch (thrown) {
    await reader.close().catch(() => {})
    throw thrown
  } finally {
    waiter.release()
  }
}
