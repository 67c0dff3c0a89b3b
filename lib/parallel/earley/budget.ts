import { Abort } from '../../core/machine/signals.js'
import type { Meter } from '../forest/forest-node.js'

export const DEFAULT_MAX_ALTERNATIVES = 4_000_000

/** Work that each offset gets for nothing, so that the limit stops explosions and not long inputs. */
const ALLOWANCE = 1000

export class Overflow extends Abort {}

/** A leaky bucket of work: chart entries, forest nodes and resumed do-blocks fill it, and each new offset drains it. */
export class Budget implements Meter {
  /** The most work at any one offset. */
  widest = 0
  private level = -ALLOWANCE
  private levelOnArrival = -ALLOWANCE

  constructor(
    private readonly limit: number,
    private offset: number,
  ) {}

  charge(work: number): void {
    if ((this.level += work) > this.limit) throw this.overflow()
  }

  /** For what piles up outside the bucket, and may do so more slowly than that drains. */
  check(pile: number): void {
    if (pile - ALLOWANCE > this.limit) throw this.overflow()
  }

  moveTo(offset: number): void {
    this.widest = Math.max(this.widest, this.level - this.levelOnArrival)
    this.level = this.levelOnArrival = Math.max(0, this.level) - ALLOWANCE
    this.offset = offset
  }

  private overflow(): Abort {
    return new Overflow(`there are more than ${this.limit} alternatives (the maxAlternatives option)`, this.offset)
  }
}
