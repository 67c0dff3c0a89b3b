import type { Input, Result } from '../core/errors/result.js'
import { startRun, toTheEnd } from '../core/execute.js'
import { nodeOf } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { decode } from '../core/input/decode.js'
import type { Recovery } from '../core/machine/run.js'
import { WANTS_TEXT } from '../core/machine/signals.js'
import { Stream } from '../core/machine/stream.js'
import type { InputFor, OptionsFor } from '../core/options.js'
import { checkedOptions } from '../core/options.js'
import type { AsyncOptions } from './options.js'
import { Waiter } from './waiter.js'

/**
 * As `parse`, for a grammar that waits for promises with `lift`.
 *
 * @example
 * const known = P.filter(P.letter.chain((name) => P.lift(async () => name === 'a')), Boolean, 'unknown name')
 * const result = await P.parseAsync(known, 'b')
 * !result.ok && result.error.messages // => ['unknown name']
 */
export function parseAsync<A, S, I>(
  parser: Parser<A, S, I>,
  input: NoInfer<InputFor<I>>,
  ...options: NoInfer<OptionsFor<S, AsyncOptions<S, I>>>
): Promise<Result<A, S>>
export async function parseAsync(parser: unknown, given: Input, options: AsyncOptions = {}): Promise<Result<unknown>> {
  const node = toTheEnd(nodeOf(parser))
  const waiter = new Waiter(checkedOptions(options).signal)
  const effects: unknown[] = []

  async function execute(input: Input, recovery: Recovery | null): Promise<Result<unknown>> {
    const run = startRun(input, options)
    run.stream = new Stream('async', effects)
    run.recovery = recovery
    const result = (await waiter.finish(node, run))()
    const retryWith = run.recovery?.retryAfter(run, result)
    return retryWith ? retryWith.fullerOf(result, await execute(input, retryWith)) : result
  }

  try {
    return await execute(given, null)
  } catch (thrown) {
    if (thrown !== WANTS_TEXT) throw thrown
    const text = decode(given as Uint8Array, options.encoding, options.source)
    return typeof text === 'string' ? await execute(text, null) : text
  } finally {
    waiter.release()
  }
}
