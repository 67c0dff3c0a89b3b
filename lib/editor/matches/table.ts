// The matches of earlier parses, seen through the edits since. An edit cuts fragments and never touches a match.

import { FAIL } from '../../core/machine/run.js'
import type { State } from '../../core/machine/state.js'
import { type Key, type Match, sameKey, SLACK } from './match.js'

/** A stretch of the present text that is unchanged since `root` was made. It may overhang the ends of the text. */
interface Fragment {
  readonly from: number
  readonly to: number
  readonly root: Match
  /** Where `root` would begin in the present text. */
  readonly start: number
}

/** Each keeps a tree alive, so this bounds the memory of a long run of edits in broken text. */
const MAX_FRAGMENTS = 48

const isUseful = ({ from, to, root, start }: Fragment): boolean =>
  Math.min(to - SLACK, start + root.length) > Math.max(from + SLACK, start)

const suits = ({ states }: Match, { user, layout, extensions }: State): boolean =>
  states === null ||
  (Object.is(states[0].user, user) && states[0].layout === layout && states[0].extensions === extensions)

function findIn({ from, to, root, start: rootStart }: Fragment, key: Key, offset: number, state: State): Match | null {
  for (let match = root, start = rootStart; offset < start + match.length;) {
    if (start === offset && match.key !== null && sameKey(match.key, key) && match.value !== FAIL) {
      const isIntact = offset - match.behind - SLACK >= from && offset + match.ahead + SLACK <= to
      if (isIntact && suits(match, state)) return match
    }
    const { children } = match
    if (typeof children === 'function') break
    const shift = start - match.base
    let low = 0
    for (let high = children.length; low < high;) {
      const middle = (low + high) >> 1
      if (children[middle]!.start + shift <= offset) low = middle + 1
      else high = middle
    }
    if (low === 0) break
    match = children[low - 1]!
    start = match.start + shift
  }
  return null
}

export class Table {
  private readonly fragments: readonly Fragment[]

  constructor(fragments: readonly Fragment[] = []) {
    const useful = fragments.filter(isUseful)
    useful.splice(MAX_FRAGMENTS / 2, useful.length - MAX_FRAGMENTS)
    this.fragments = useful
  }

  /** The matches of one parse of a text of this length. */
  static of(roots: readonly Match[], length: number): Table {
    return new Table(roots.map((root) => ({ from: -1 - SLACK, to: length + 1 + SLACK, root, start: root.start })))
  }

  get isEmpty(): boolean {
    return this.fragments.length === 0
  }

  /** A match that running `key` at `offset` would give again. */
  find(key: Key, offset: number, state: State): Match | null {
    for (const fragment of this.fragments) {
      if (offset - SLACK < fragment.from || offset + SLACK >= fragment.to) continue
      const match = findIn(fragment, key, offset, state)
      if (match !== null) return match
    }
    return null
  }

  /** After the text from `from` to `to` has been replaced with `length` characters. */
  edited(from: number, to: number, length: number): Table {
    const shift = length - (to - from)
    const fragments: Fragment[] = []
    for (const { from: low, to: high, root, start } of this.fragments) {
      if (low < from) fragments.push({ from: low, to: Math.min(high, from), root, start })
      if (high > to) fragments.push({ from: Math.max(low, to) + shift, to: high + shift, root, start: start + shift })
    }
    return new Table(fragments)
  }

  /** This table, and then what `other` knows of the same text past `offset`. */
  followedBy(other: Table, offset: number): Table {
    const later = other.fragments.filter(({ to, root, start }) => Math.min(to - SLACK, start + root.length) > offset)
    return new Table([...this.fragments, ...later])
  }
}
