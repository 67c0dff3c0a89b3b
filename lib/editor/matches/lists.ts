// A long list is kept as a balanced tree of chunks, so that after an edit it is passed in a few jumps and not item by item.

import { nodesWithHoles } from '../../compile/do-blocks/holes.js'
import type { PendingError } from '../../core/errors/pending-error.js'
import { makeNode, partsOf } from '../../core/graph/kinds.js'
import type { Hook, Node, RepeatNode } from '../../core/graph/node.js'
import { FAIL, type Outcome, PROCEED, type Run } from '../../core/machine/run.js'
import { Items } from './items.js'
import { type Key, Match } from './match.js'
import { type Boundary, type Recorder, recorderOf } from './recorder.js'

/** In characters: the least that a chunk holds. */
const CHUNK_LENGTH = 128

/** A chunk as it stands in the list that is being read. What lies between two, such as a separator, counts for the later. */
interface Chunk {
  readonly match: Match
  readonly items: Items
  readonly from: Boundary
  readonly to: Boundary
  readonly error: PendingError | null
  readonly low: number
  readonly high: number
  /** Where its first and its last part are in `List.parts`. */
  readonly first: number
  readonly last: number
}

const boundaryOf = ({ offset, state, stateUses }: Run): Boundary => ({ offset, state, stateUses })

export class List {
  readonly parts: unknown[] = []
  private readonly chunks: Chunk[] = []
  /** Where the items begin that are in no chunk yet. */
  private from: Boundary | null = null
  private first = 0
  /** What was examined up to the end of the last chunk, and by the enclosing match before the list. */
  private low: number
  private high: number

  constructor(
    private readonly key: Key,
    private readonly recorder: Recorder,
    private readonly run: Run,
    readonly outer: List | null,
  ) {
    this.low = recorder.low
    this.high = recorder.high
    recorder.low = recorder.high = run.offset
  }

  /** Before an item. Gives `PROCEED`, or the `Items` of a chunk that it has jumped over. */
  enter(run: Run): Outcome {
    if (!this.recorder.table.isEmpty) {
      const from = boundaryOf(run)
      const match = this.recorder.reuse(run, this.key)
      if (match !== null) return this.add(run, from, match, match.value as Items)
    }
    if (this.from === null) {
      this.from = boundaryOf(run)
      this.first = this.parts.length
    }
    return PROCEED
  }

  /** After an item that began at `start`. */
  leave(run: Run, start: number, value: unknown): void {
    const { from, recorder } = this
    if (from === null) return
    this.parts.push(value)
    // After an empty item, a part of what is pending belongs to the separator, and has been put aside.
    if (run.offset - from.offset < CHUNK_LENGTH || run.offset === start) return
    const items = new Items(this.parts.splice(this.first))
    const error = run.errorAt === run.offset ? run.error : null
    const extent = { from, to: run, items, error, low: recorder.low, high: Math.max(recorder.high, run.offset) }
    const match = this.matchOf(extent, recorder.between(from.state, run.state))
    this.add(run, from, recorder.put(run, from.state.matches, match), items)
  }

  /** Puts one match in place of the chunks, and gives the values of all the items. */
  finish(run: Run, wantsValues: boolean): unknown[] | undefined {
    const { chunks, recorder, parts } = this
    recorder.examined(this.low, this.high)
    if (chunks.length > 1) {
      const { match, items, from, to, first, last } = this.joined(0, chunks.length - 1)
      parts.splice(first, last - first + 1, items)
      const rest = recorder.between(to.state, run.state)
      recorder.put(run, from.state.matches, match)
      for (const later of rest) recorder.put(run, run.state.matches, later)
    }
    return !wantsValues ? undefined : chunks.length === 0 ? parts : new Items(parts).toArray()
  }

  private add(run: Run, from: Boundary, match: Match, items: Items): Items {
    const { recorder } = this
    const { low, high } = recorder
    const last = this.parts.push(items) - 1
    const error = run.errorAt === run.offset ? run.error : null
    const to = boundaryOf(run)
    this.chunks.push({ match, items, from, to, error, low, high: Math.max(high, to.offset), first: last, last })
    this.from = null
    this.low = Math.min(this.low, low)
    this.high = Math.max(this.high, high)
    recorder.low = recorder.high = run.offset
    return items
  }

  /** Halving the text, and not the count, leaves a large chunk from an earlier parse near the top. */
  private joined(first: number, last: number): Chunk {
    const { chunks } = this
    if (first === last) return chunks[first]!
    const middle = (chunks[first]!.from.offset + chunks[last]!.to.offset) / 2
    let split = first + 1
    while (split < last && (chunks[split]!.from.offset + chunks[split]!.to.offset) / 2 < middle) split++
    const left = this.joined(first, split - 1)
    const right = this.joined(split, last)
    const extent = {
      from: left.from,
      to: right.to,
      items: new Items([left.items, ...this.parts.slice(left.last + 1, right.first), right.items]),
      error: right.error,
      low: Math.min(left.low, right.low),
      high: Math.max(left.high, right.high),
    }
    const children = [left.match, ...this.recorder.between(left.to.state, right.from.state), right.match]
    const { from, to, items, error, low, high } = extent
    return {
      match: this.matchOf(extent, children),
      items,
      from,
      to,
      error,
      low,
      high,
      first: left.first,
      last: right.last,
    }
  }

  private matchOf(extent: Omit<Chunk, 'match' | 'first' | 'last'>, children: readonly Match[]): Match {
    const { from, to, items, error, low, high } = extent
    const start = from.offset
    const value = this.recorder.mayKeep(this.run, from.state, to.state) ? items : FAIL
    const states = from.stateUses === to.stateUses ? null : ([from.state, to.state] as const)
    const behind = Math.max(0, start - low)
    const length = to.offset - start
    const skipped = this.recorder.skippedBefore(this.run, to.offset)
    return new Match(this.key, start, start, length, behind, high - start, value, states, error, skipped, children)
  }
}

const innermost = (run: Run): List => recorderOf(run).list as List

const ITEM: Hook = {
  role: 'trace',
  skippable: true,
  enter: (run) => innermost(run).enter(run),
  leave(run, mark, outcome) {
    if (outcome !== FAIL) innermost(run).leave(run, mark.offset, outcome)
    return outcome
  },
}

/** Whether an item can be more than a token. Lists of characters and white space are not worth watching. */
function isLarge(node: Node, throughChoices: boolean, depth = 0): boolean {
  if (node.kind === 'rule' || node.kind === 'gen' || node.kind === 'chain') return true
  if (node.kind === 'repeat') return node.data.collect !== 'nothing'
  if (depth > 8 || (node.kind === 'label' && node.data === null)) return false
  return (
    (throughChoices || node.kind !== 'choice') && partsOf(node).some((part) => isLarge(part, throughChoices, depth + 1))
  )
}

/** `node` in chunks, or `null` if it is no list to keep so. `settled` marks a node as needing no further substitute. */
export function chunked(node: RepeatNode, original: RepeatNode, settled: (node: Node) => Node): Node | null {
  const { min, max, link, collect } = original.data
  // A chunk counts as one item, and a fold would have to see each.
  if (min > 1 || max < Infinity || typeof collect === 'object' || !isLarge(original.inner, collect === 'list'))
    return null
  if (partsOf(original).some((part) => nodesWithHoles.has(part))) return null
  const key: Key = { source: original.inner, link: link?.node ?? null, name: link?.role ?? '', isRule: false }
  const item = settled(makeNode('around', node.inner, ITEM))
  return makeNode('around', settled(makeNode('repeat', item, { ...node.data, collect: 'nothing' })), {
    role: 'trace',
    skippable: true,
    enter(run) {
      const recorder = recorderOf(run)
      recorder.list = new List(key, recorder, run, recorder.list as List | null)
      return PROCEED
    },
    leave(run, _mark, outcome) {
      const list = innermost(run)
      recorderOf(run).list = list.outer
      const values = list.finish(run, collect === 'list' && outcome !== FAIL)
      return outcome === FAIL ? FAIL : values
    },
  })
}
