import { graphOf } from '../analysis/graph.js'
import { GrammarError } from '../core/grammar-error.js'
import { runOnCore } from '../core/machine.js'
import type { Node } from '../core/node.js'
import { resultOf, resultOfThrow } from '../core/report.js'
import type { Result, Success } from '../core/result.js'
import { FAIL, type Outcome, type Run } from '../core/run.js'
import { STARVED } from '../core/signals.js'
import type { Progress } from './progress.js'

/** How often compiled code starts an item again without twice the input to show for it. This keeps time linear. */
const RETRIES = 8

/** A trial that did not simply succeed. */
export type Setback = { readonly run: Run; readonly extent: number } & (
  { readonly outcome: Outcome } | { readonly thrown: unknown }
)

/**
 * Parses one item after another. Each first gets a trial: a synchronous run on what has arrived, in which compiled
 * code runs as it is. An item that the trials cannot finish goes to the core, which can pause.
 */
export class Items {
  private readonly isCompiled: boolean

  constructor(
    private readonly item: Node,
    private readonly progress: Progress,
  ) {
    this.isCompiled = graphOf(item).nodes.some((node) => node.kind === 'engine' && node.data.name === 'compile')
  }

  /** An item that comes after one with effects is likely to have some too, and a trial cannot run them. */
  get isTrialDue(): boolean {
    return this.progress.held > 0 && !this.progress.hadEffects
  }

  trial(): Success<unknown> | Setback {
    const { progress } = this
    const { reader, offset } = progress
    const run = progress.openRun('trial')
    try {
      const outcome = runOnCore(this.item, run)
      const length = run.offset - offset
      if (outcome === FAIL || run.state.recovered !== null || length === 0 || length > progress.maxLength)
        return { run, extent: reader.extent, outcome }
      progress.advance(run)
      return { ok: true, value: outcome, end: reader.tape.origin + run.offset, state: run.state.user }
    } catch (thrown) {
      return { run, extent: reader.extent, thrown }
    }
  }

  /** The next result, or `null` after the last. `setback` is that of a trial which the item has had already. */
  next(setback: Setback | null): Promise<Result<unknown> | null> {
    const { progress } = this
    const { reader, waiter } = progress
    return progress.guarded(async () => {
      const start = reader.tape.origin + progress.offset
      if (progress.held === 0) {
        progress.forget()
        await waiter.until(reader.readPast(start))
        if (progress.held === 0) return null
      }
      const result = await this.finish(setback)
      if (!result.ok || result.end > start) return result
      throw new GrammarError(
        'The item of parseEach matched without consuming input, so the items would never end. ' +
          'Make it consume something: drop an optional() around it, or use many1 or takeWhile1 inside it.',
      )
    })
  }

  private async finish(first: Setback | null): Promise<Result<unknown>> {
    const { progress, item } = this
    const { reader, waiter } = progress
    let retries = this.isCompiled ? RETRIES : 0
    for (let given = first; this.isTrialDue; given = null) {
      const trial = given ?? this.trial()
      if ('ok' in trial) return trial
      const { run, extent } = trial
      if ('outcome' in trial)
        return progress.conclude(item, run, () => resultOf(run, trial.outcome, reader.tape.origin))
      if (trial.thrown !== STARVED) return progress.conclude(item, run, () => resultOfThrow(run, trial.thrown))
      if (run.effects > 0 || retries === 0) break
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
