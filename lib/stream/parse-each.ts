import type { Result } from '../core/errors/result.js'
import { nodeOf } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import type { InputFor, OptionsFor } from '../core/options.js'
import { checkedOptions } from '../core/options.js'
import { openChunks } from './chunks.js'
import { Items, type UnfinishedRun } from './items.js'
import type { Chunks, EachOptions } from './options.js'
import { checkedMaxLength, Progress } from './progress.js'
import { Reader } from './reader.js'
import { Waiter } from './waiter.js'

const DEFAULT_MAX_LENGTH = 2 ** 25

type Step = IteratorResult<Result<unknown>, undefined>

const RETURNED: unique symbol = /* @__PURE__ */ Symbol('returned')
const ignore = (): void => {}

/** Not an async generator, which takes longer over each item and cannot be closed while it waits, or before it starts. */
class Results implements AsyncIterableIterator<Result<unknown>> {
  private readonly reader: Reader
  private readonly waiter: Waiter
  private readonly progress: Progress
  private readonly items: Items
  private readonly keepGoing: boolean
  /** `flowing`: an item has been parsed, so the buffer is of the right kind and the next can be tried at once. */
  private phase: 'starting' | 'flowing' | 'over' = 'starting'
  /** The last of the steps that are under way, which take turns. */
  private busy: Promise<Step> | null = null

  constructor(item: Node, chunks: unknown, options: EachOptions) {
    const maxLength = checkedMaxLength(options.maxLength ?? DEFAULT_MAX_LENGTH)
    this.reader = new Reader(openChunks(chunks), options)
    this.waiter = new Waiter(options.signal, () => void this.reader.close().catch(ignore))
    this.progress = new Progress(this.reader, this.waiter, options, maxLength)
    this.items = new Items(item, this.progress)
    this.keepGoing = options.keepGoing ?? false
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  next(): Promise<Step> {
    if (this.busy !== null) {
      const step = (): Promise<Step> => this.step(null)
      return this.track(this.busy.then(step, step))
    }
    const isQuick = this.phase === 'flowing' && !this.waiter.isStopped && this.items.isOptimisticRunDue
    const optimisticRun = isQuick ? this.items.optimisticRun() : null
    return optimisticRun !== null && 'ok' in optimisticRun
      ? Promise.resolve({ done: false, value: optimisticRun })
      : this.track(this.step(optimisticRun))
  }

  async return(): Promise<Step> {
    this.phase = 'over'
    this.waiter.stop(RETURNED)
    await this.reader.close()
    return { done: true, value: undefined }
  }

  private track(step: Promise<Step>): Promise<Step> {
    const settled = (): void => {
      if (this.busy === step) this.busy = null
    }
    step.then(settled, settled)
    return (this.busy = step)
  }

  private async step(unfinished: UnfinishedRun | null): Promise<Step> {
    if (this.phase === 'over') return this.return()
    try {
      this.waiter.throwIfStopped()
      const value = await this.items.next(unfinished)
      this.waiter.throwIfStopped()
      if (value === null) return await this.return()
      // After a failure the source stays open until the consumer comes back, so that it can answer on a socket.
      this.phase = value.ok || (this.keepGoing && this.progress.advancePast(value)) ? 'flowing' : 'over'
      return { done: false, value }
    } catch (thrown) {
      await this.return().catch(ignore)
      if (thrown !== RETURNED) throw thrown
      return { done: true, value: undefined }
    }
  }
}

/**
 * Runs `item` again and again on input that arrives in chunks, and yields each result as soon as it is certain. It
 * ends with the input or after the first failure, unless that item recovered and `keepGoing` is set. The user state
 * passes from item to item. It reads only when asked for an item, holds only that item's input, and closes the source
 * when the consumer stops.
 *
 * An item that a chunk boundary cuts is parsed again from its start, so put side effects in the loop or in `lift`.
 *
 * @example
 * const line = P.regex(/\d+/).map(Number).thenSkip(P.char('\n'))
 * const numbers: number[] = []
 * for await (const result of P.parseEach(line, ['1\n2', '3\n'])) if (result.ok) numbers.push(result.value)
 * numbers // => [1, 23]
 */
export function parseEach<A, S, I>(
  item: Parser<A, S, I>,
  chunks: NoInfer<Chunks<InputFor<I>>>,
  ...options: NoInfer<OptionsFor<S, EachOptions<S, I>>>
): AsyncIterableIterator<Result<A, S>>
export function parseEach(
  item: unknown,
  chunks: unknown,
  options: EachOptions = {},
): AsyncIterableIterator<Result<unknown>> {
  return new Results(nodeOf(item), chunks, checkedOptions(options))
}
