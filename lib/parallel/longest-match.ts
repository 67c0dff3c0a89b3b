// What `parallel` does: it takes a shortcut if one leads to the parse that wins, and otherwise runs the chart.

import { errorOf, HERE, merge, type PendingError, SILENT } from '../core/errors/pending-error.js'
import type { Node } from '../core/graph/node.js'
import { type Outcome, Run } from '../core/machine/run.js'
import { isAbort } from '../core/machine/signals.js'
import { runBreadthFirst } from './breadth-first.js'
import { Overflow } from './earley/budget.js'
import type { Settings } from './options.js'
import { type Findings, Shortcuts, type WholeParse } from './shortcuts/shortcuts.js'

export class LongestMatch {
  private readonly shortcuts: Shortcuts

  constructor(
    private readonly node: Node,
    private readonly settings: Settings,
  ) {
    this.shortcuts = new Shortcuts(node, settings.planner.tuning)
  }

  run(run: Run, depth: number): Outcome {
    const findings = this.shortcuts.tryAt(run, depth)
    if (findings.winner !== undefined) return this.take(findings.winner, run, depth)
    const { offset, state, error, errorAt } = run
    try {
      return runBreadthFirst(this.node, run, depth, this.settings, 'one', (forest) => forest.valueAt(0n))
    } catch (thrown) {
      if (!(thrown instanceof Overflow)) throw thrown
      Object.assign(run, { offset, state, error, errorAt })
      const winner = findings.searchLater?.()
      if (winner === undefined) throw withDepthFirstError(thrown, findings)
      return this.take(winner, run, depth)
    }
  }

  private take({ value, state }: WholeParse, run: Run, depth: number): Outcome {
    const expectations = this.expectationsAtEnd(run, depth)
    run.offset = run.input.length
    run.state = state
    run.note(run.offset, expectations)
    return value
  }

  /** What the other alternatives expect at the end of the input. The chart runs only if a failure there is reported. */
  private expectationsAtEnd({ input, source, offset, state, options }: Run, depth: number): PendingError {
    const fromChart = (): PendingError => {
      const run = new Run(input, source, offset, options)
      run.state = state
      try {
        runBreadthFirst(this.node, run, depth, this.settings, 'error', () => undefined)
      } catch (thrown) {
        if (!isAbort(thrown)) throw thrown
      }
      return run.errorAt === input.length && run.error.offset === HERE ? run.error : SILENT
    }
    return new LateError(fromChart)
  }
}

class LateError implements PendingError {
  readonly offset: number = HERE
  readonly details = null
  readonly second = null
  readonly label = undefined
  readonly context = null
  private known: PendingError | null = null

  constructor(private readonly find: () => PendingError) {}

  get first(): PendingError {
    return (this.known ??= this.find())
  }
}

/** If the depth-first run got further than the chart, where it failed is most likely the mistake in the input. */
function withDepthFirstError(overflow: Overflow, { error }: Findings): unknown {
  if (error === undefined || error.offset <= overflow.error.offset) return overflow
  return { ...overflow, error: merge(error, errorOf(overflow.error.details!, error.offset)) }
}
