import type { State } from '../../core/machine/state.js'
import type { Item } from './entries.js'

/** A result of the op of `item`, after which nothing can read on. */
export interface StoppedResult {
  readonly end: number
  readonly item: Item
  readonly right: unknown
  readonly state: State
  /** It may lead to a match of the whole chart. If not, it can only add to an error at its end. */
  readonly mayMatch: boolean
}

const MIN_KEPT = 16
/** Taking results up early is held to about one part in this many of all the work. */
const KEPT_PER_WORK = 4

/** The results that a chart has set aside, in the order of their ends. They matter only if nothing gets further. */
export class Aside {
  private readonly results: StoppedResult[] = []
  /** Where those of the current offset begin. */
  private current = 0
  private limit = MIN_KEPT

  add(end: number, item: Item, right: unknown, state: State, mayMatch: boolean): void {
    this.results.push({ end, item, right, state, mayMatch })
  }

  /** The end of the latest result, or -1. */
  lastEnd(): number {
    return this.results.at(-1)?.end ?? -1
  }

  /** Whether it is time to take up those of the current offset, whose match would free the earlier ones. */
  isFull(): boolean {
    return this.current >= this.limit && this.results.slice(this.current).some(({ mayMatch }) => mayMatch)
  }

  /** Removes the results that end last, and gives them. */
  takeLast(): StoppedResult[] {
    const { results } = this
    const end = this.lastEnd()
    let from = results.length
    while (from > 0 && results[from - 1]!.end === end) from--
    this.current = from
    return results.splice(from)
  }

  /** The results that were taken up last have led to a match or not, with that much `work`. */
  noteOutcome(hasMatched: boolean, work: number): void {
    if (hasMatched) this.results.length = this.current = 0
    this.limit = Math.max(MIN_KEPT, KEPT_PER_WORK * work + 2 * this.current)
  }

  /** The chart is moving on. */
  leaveOffset(): void {
    const { results } = this
    let size = this.current
    for (let at = size; at < results.length; at++) if (results[at]!.mayMatch) results[size++] = results[at]!
    while (results.length > size) results.pop()
    this.current = size
  }
}
