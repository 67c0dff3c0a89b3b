import { graphOf } from '../analysis/graph.js'
import { GrammarError } from '../core/errors/grammar-error.js'
import { resultOf, resultOfThrow } from '../core/errors/report.js'
import type { Result, Success } from '../core/errors/result.js'
import type { Node } from '../core/graph/node.js'
import { runOnCore } from '../core/machine/machine.js'
import { FAIL, type Outcome, type Run } from '../core/machine/run.js'
import { NEEDS_INPUT } from '../core/machine/signals.js'
import { Stream } from '../core/machine/stream.js'
import type { Progress } from './progress.js'

/** How often compiled code starts an item again without twice the input to show for it. This keeps time linear. */
const RETRIES = 8

/** An optimistic run that did not simply succeed. */
export type UnfinishedRun = { readonly run: Run; readonly extent: number } & (
  { readonly outcome: Outcome } | { readonly thrown: unknown }
)

/**
 * Parses one item after another. Each first gets an optimistic run: a synchronous run on what has arrived, in which compiled
 * code runs as it is. An item that the optimistic runs cannot finish goes to the core, which can pause.
 */
export class Items {
  private readonly isCompiled: boolean

  constructor(
    private readonly item: Node,
    private readonly progress: Progress,
  ) {
    this.isCompiled = graphOf(item).nodes.some((node) => node.kind === 'engine' && node.data.name === 'compile')
  }

  /** An item that comes after one with effects is likely to have some too, and an optimistic run cannot run them. */
  get isOptimisticRunDue(): boolean {
    return this.progress.held > 0 && !this.progress.hadEffects
  }

  optimisticRun(): Success<unknown> | UnfinishedRun {
    const { progress } = this
    const { reader, offset } = progress
    const run = progress.openRun(new Stream('optimistic'))
    try {
      const outcome = runOnCore(this.item, run)
      const length = run.offset - offset
      if (outcome === FAIL || run.state.notes !== null || length === 0 || length > progress.maxLength)
        return { run, extent: reader.extent, outcome }
      progress.advance(run)
      return { ok: true, value: outcome, end: reader.buffer.origin + run.offset, state: run.state.user }
    } catch (thrown) {
      return { run, extent: reader.extent, thrown }
    }
  }

  /** The next result, or `null` after the last. `unfinished` is that of an optimistic run which the item has had already. */
  next(unfinished: UnfinishedRun | null): Promise<Result<unknown> | null> {
    const { progress } = this
    const { reader, waiter } = progress
    return progress.guarded(async () => {
      const start = reader.buffer.origin + progress.offset
      if (progress.held === 0) {
        progress.forget()
        await waiter.until(reader.readPast(start))
        if (progress.held === 0) return null
      }
      const result = await this.finish(unfinished)
      if (!result.ok || result.end > start) return result
      throw new GrammarError(
        'The item of parseEach matched without consuming input, so the items would never end. ' +
          'Make it consume something: drop an optional() around it, or use many1 or takeWhile1 inside it.',
      )
    })
  }

  private async finish(first: UnfinishedRun | null): Promise<Result<unknown>> {
    const { progress, item } = this
    const { reader, waiter } = progress
    let retries = this.isCompiled ? RETRIES : 0
    for (let given = first; this.isOptimisticRunDue; given = null) {
      const optimisticRun = given ?? this.optimisticRun()
      if ('ok' in optimisticRun) return optimisticRun
      const { run, extent } = optimisticRun
      if ('outcome' in optimisticRun)
        return progress.conclude(item, run, () => resultOf(run, optimisticRun.outcome, reader.buffer.origin))
      if (optimisticRun.thrown !== NEEDS_INPUT)
        return progress.conclude(item, run, () => resultOfThrow(run, optimisticRun.thrown))
      if (run.stream!.effects > 0 || retries === 0) break
      const { held } = progress
      progress.forget()
      // Most cut items end in the next chunk, so reading ahead starts only once that has proved false.
      await waiter.until(progress.readPast(extent, retries > RETRIES / 2 ? 0 : held))
      if (progress.held < 2 * held) retries--
    }
    progress.forget()
    return progress.parse(item)
  }
}
