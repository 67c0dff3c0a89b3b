// What a run needs besides its registers when input arrives in chunks, or when it may wait for an effect.

import type { Leaf, RegexNode } from '../graph/node.js'
import { settle, type Step } from './continuations.js'
import type { Frame } from './frame.js'
import { matchLeaf } from './leaves.js'
import { trampoline } from './machine.js'
import { type Outcome, type Run } from './run.js'

/** A symbol, because it is looked for in parsed values, and input can hold any string. */
const PAUSED: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.pause')

/** A parse that is waiting for an effect or for input. Only a run whose mode is `async` makes one. */
export class Pause {
  readonly fourfoldSignal: symbol = PAUSED

  constructor(
    readonly ready: PromiseLike<unknown>,
    /** Call it once, with the value of `ready`. */
    readonly resume: (settled: unknown) => Outcome,
  ) {}
}

export const isPause = (outcome: Outcome): outcome is Pause => (outcome as Pause | null)?.fourfoldSignal === PAUSED

/** Set on a run whose `input` may be only the beginning. */
export interface OpenEnd {
  /** Where the match at `offset` ends, or -1. It throws `NEEDS_INPUT` if further text could change that. */
  regexEnd(node: RegexNode, input: string, offset: number): number
}

/** Matches leaves against input that arrives in chunks and that `run.input` therefore does not hold. */
export interface Feed {
  /** As `matchLeaf`, but it gives a `Pause` when the answer needs another chunk. */
  match(leaf: Leaf, run: Run): Outcome
  /** A feed whose whole input is a stretch that has arrived. It is absent if `run.input` holds all that has. */
  over?(start: number, end: number): Feed
}

export class Stream {
  open: OpenEnd | null = null
  /** Only an `async` run has one. */
  feed: Feed | null = null
  /** How many effects the run has reached. */
  effects = 0
  /** How many entries of the journal it has used. */
  private replayed = 0

  constructor(
    /** `async` can pause. `optimistic` cannot, but throws `NEEDS_INPUT` to get an `async` run in its place. */
    readonly mode: 'sync' | 'async' | 'optimistic',
    /**
     * The results of the effects that the parse started before it read anything. A parse of bytes begins again if the
     * grammar turns out to read text, and is then given these, so that none runs twice.
     */
    private readonly journal: unknown[] | null = null,
  ) {}

  startEffect(run: Run, effect: () => unknown): unknown {
    const { journal } = this
    if (journal === null) return effect()
    if (this.replayed < journal.length) return journal[this.replayed++]
    const result = effect()
    if (run.offset === 0) this.replayed = journal.push(result)
    return result
  }

  /** As `matchLeaf`, but it may give a `Pause`. */
  match(leaf: Leaf, run: Run): Outcome {
    return this.feed === null ? matchLeaf(leaf, run) : this.feed.match(leaf, run)
  }

  /** As the machine's own `settle`, but a `Pause` ends the run, and calls the continuation once it is resumed. */
  settle(run: Run, k: Frame, start: number, outcome: Outcome): Step {
    return this.mode === 'async' && isPause(outcome) ? suspend(run, k, start, outcome) : settle(run, k, start, outcome)
  }
}

function suspend(run: Run, k: Frame, start: number, { ready, resume }: Pause): Step {
  const goOn = (settled: unknown): Outcome => trampoline(run, () => run.stream!.settle(run, k, start, resume(settled)))
  return { outcome: new Pause(ready, goOn) }
}
