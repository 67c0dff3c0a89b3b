import type { Run } from '../../core/machine/run.js'
import { Abort } from '../../core/machine/signals.js'
import type { Meter } from '../forest/forest-node.js'
import { Blame, type Expense } from './blame.js'
import type { GssNode } from './entries.js'

export const DEFAULT_MAX_ALTERNATIVES = 4_000_000

/** Work that each offset gets for nothing, so that the limit stops explosions and not long inputs. */
const ALLOWANCE = 1000

/** Keeping accounts is slow, so it begins at this share of the limit. */
const ACCOUNTED_FROM = 7 / 8

export class Overflow extends Abort {}

/** A leaky bucket of work: chart entries, forest nodes and resumed do-blocks fill it, and each new offset drains it. */
export class Budget implements Meter {
  /** The most work at any one offset. */
  widest = 0
  private level = -ALLOWANCE
  private levelOnArrival = -ALLOWANCE
  private offset: number
  private readonly accountedFrom: number
  private blame: Blame | null = null
  /** The work of the offsets that have been left, and what has cost time without piling up. */
  private past = 0

  constructor(
    private readonly limit: number,
    private readonly run: Run,
  ) {
    this.offset = run.offset
    this.accountedFrom = Math.min(Math.floor(limit * ACCOUNTED_FROM), 2 ** 30 - 1)
  }

  /** All the work so far. */
  get total(): number {
    return this.past + this.level - this.levelOnArrival
  }

  charge(work: number, call?: GssNode, expense: Expense = 'chart'): void {
    if ((this.level += work) <= this.accountedFrom) return
    if (call !== undefined) (this.blame ??= new Blame()).note(call, expense, work)
    if (this.level > this.limit) throw this.overflow()
  }

  /** For work that leaves nothing behind. */
  spend(work: number): void {
    this.past += work
  }

  /** For what piles up outside the bucket, and may do so more slowly than that drains. */
  check(pile: number, call: GssNode, expense: Expense): void {
    if (pile - ALLOWANCE <= this.limit) return
    ;(this.blame = new Blame()).note(call, expense, pile)
    throw this.overflow()
  }

  moveTo(offset: number): void {
    const work = this.level - this.levelOnArrival
    this.past += work
    if (work > this.widest) this.widest = work
    if (this.level <= 0) this.blame = null
    this.level = this.levelOnArrival = Math.max(0, this.level) - ALLOWANCE
    this.offset = offset
  }

  private overflow(): Abort {
    const cause = this.blame?.describe(this.run.source)
    const limit = `there are more than ${this.limit} alternatives (the maxAlternatives option)`
    return new Overflow(cause ? `${limit}: ${cause}` : limit, this.offset)
  }
}
