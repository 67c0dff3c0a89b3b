import { GrammarError } from '../core/errors/grammar-error.js'
import { resultOf, resultOfThrow } from '../core/errors/report.js'
import type { Result } from '../core/errors/result.js'
import type { Node } from '../core/graph/node.js'
import { runOnCore } from '../core/machine/machine.js'
import type { Run } from '../core/machine/run.js'
import { isPause } from '../core/machine/stream.js'
import type { AsyncOptions } from './options.js'

/** All the waiting of one parse, so that a signal or the consumer can cut it short. */
export class Waiter {
  private stopped: { readonly reason: unknown } | null = null
  private interrupt: ((reason: unknown) => void) | null = null
  private readonly onAbort: () => void

  constructor(
    private readonly signal: AsyncOptions['signal'],
    afterAbort?: () => void,
  ) {
    if (signal && typeof signal.addEventListener !== 'function')
      throw new GrammarError('signal must be an AbortSignal, such as controller.signal.')
    this.onAbort = () => {
      this.stop(signal!.reason)
      afterAbort?.()
    }
    if (signal?.aborted) this.stop(signal.reason)
    else signal?.addEventListener('abort', this.onAbort)
  }

  /** Makes the present wait, and every later one, throw `reason`. */
  stop(reason: unknown): void {
    this.stopped ??= { reason }
    this.interrupt?.(reason)
    this.release()
  }

  release(): void {
    this.signal?.removeEventListener('abort', this.onAbort)
  }

  get isStopped(): boolean {
    return this.stopped !== null
  }

  throwIfStopped(): void {
    if (this.stopped !== null) throw this.stopped.reason
  }

  /** Not `Promise.race` with one lasting promise, which would keep a reaction for every wait. */
  until<T>(ready: PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.interrupt = reject
      ready.then(resolve, reject)
      this.throwIfStopped()
    })
  }

  /**
   * Runs `node` through all its pauses. It gives a function that builds the result, since a failure may first want
   * more input to describe itself with.
   */
  async finish(node: Node, run: Run, origin = 0): Promise<() => Result<unknown>> {
    this.throwIfStopped()
    try {
      let outcome = runOnCore(node, run)
      while (isPause(outcome)) outcome = outcome.resume(await this.until(outcome.ready))
      return () => resultOf(run, outcome, origin)
    } catch (thrown) {
      // Throws all but the failures of a limit.
      resultOfThrow(run, thrown)
      return () => resultOfThrow(run, thrown)
    }
  }
}
