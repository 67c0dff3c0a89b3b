// A parser that a do-block builds  =  the one that the same constructor built from the same arguments.
// Once it has been asked for often enough it counts as long-lived, and so gets code of its own.

import { newId, type SharedParsers } from '../../core/graph/ambient.js'
import { isNode } from '../../core/graph/build.js'
import type { Node } from '../../core/graph/node.js'

/** Generating code takes about as long as this many runs in the interpreter. */
const RUNS_BEFORE_CODE = 1000
/** How many parsers may get code, for each compiled parser. */
export const MAX_PROMOTED = 1024
const BUCKETS = 1024
/** Arguments can come from the input, so the table is bounded: a full bucket drops the entry that is used least. */
const BUCKET_SIZE = 16
const MAX_TEXT_LENGTH = 256
const MAX_LIST_LENGTH = 256

interface Entry {
  readonly build: unknown
  readonly first: Node
  readonly second: unknown
  readonly node: Node
  hits: number
  next: Entry | null
}

/** Whether a key may hold `value`: the next run may well give it again, and it keeps none of the user's data alive. */
function recurs(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= MAX_TEXT_LENGTH
  if (typeof value === 'object' && value !== null) return isNode(value) && value.id !== 0
  return typeof value !== 'function'
}

function sameItems(kept: readonly unknown[], given: readonly unknown[]): boolean {
  if (kept.length !== given.length) return false
  for (let index = 0; index < kept.length; index++) if (kept[index] !== given[index]) return false
  return true
}

/** The parsers that the do-blocks of one compiled parser have built. */
export class ParserTable implements SharedParsers {
  private readonly buckets: (Entry | null)[] = new Array<Entry | null>(BUCKETS).fill(null)
  private promoted = 0

  constructor(private readonly runsBeforeCode: number = RUNS_BEFORE_CODE) {}

  find<B>(build: (first: Node, second: B) => Node, first: Node, second: B): Node {
    if (first.id === 0) return build(first, second)
    const bucket = first.id & (BUCKETS - 1)
    for (let entry = this.buckets[bucket] as Entry | null; entry !== null; entry = entry.next)
      if (entry.build === build && entry.first === first && Object.is(entry.second, second)) return this.hit(entry)
    const node = build(first, second)
    if (recurs(second)) this.add(bucket, { build, first, second, node, hits: 0, next: null })
    return node
  }

  findByList<B extends readonly unknown[]>(build: (first: Node, rest: B) => Node, first: Node, rest: B): Node {
    if (first.id === 0) return build(first, rest)
    const bucket = (first.id + 31 * rest.length) & (BUCKETS - 1)
    for (let entry = this.buckets[bucket] as Entry | null; entry !== null; entry = entry.next)
      if (entry.build === build && entry.first === first && sameItems(entry.second as B, rest)) return this.hit(entry)
    const node = build(first, rest)
    if (rest.length <= MAX_LIST_LENGTH && rest.every(recurs))
      this.add(bucket, { build, first, second: [...rest], node, hits: 0, next: null })
    return node
  }

  private hit(entry: Entry): Node {
    const isHot = entry.hits < this.runsBeforeCode && ++entry.hits === this.runsBeforeCode
    if (isHot && entry.node.transient && this.promoted < MAX_PROMOTED) {
      this.promoted++
      entry.node.transient = false
    }
    return entry.node
  }

  private add(bucket: number, added: Entry): void {
    const entries: Entry[] = []
    for (let entry = this.buckets[bucket] as Entry | null; entry !== null; entry = entry.next) entries.push(entry)
    if (entries.length === BUCKET_SIZE) {
      const coldest = entries.reduce((a, b) => (b.hits <= a.hits ? b : a))
      if (!coldest.node.transient) return
      entries.splice(entries.indexOf(coldest), 1)
    }
    added.node.id ||= newId()
    this.buckets[bucket] = entries.reduceRight((next, entry) => ((entry.next = next), entry), added)
  }
}
