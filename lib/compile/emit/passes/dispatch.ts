// a | b  =  b | a, if no unit can begin both. So a run of guarded alternatives is one jump on the next unit.

import { type CharSet, overlaps, union } from '../../../core/graph/char-set.js'
import type { Knowledge } from '../../rewrite/pass.js'

export interface Branch<T> {
  readonly first: CharSet
  /** In their original order. */
  readonly members: readonly T[]
}

/** Groups `members` so that no unit is in the `first` of two groups. */
export function branchesOf<T>(
  members: readonly T[],
  firstOf: (member: T) => CharSet,
  { isOn }: Knowledge,
): Branch<T>[] {
  if (!isOn('dispatch')) return []
  let groups: { first: CharSet; indices: number[] }[] = []
  for (const [index, member] of members.entries()) {
    const first = firstOf(member)
    const [joined = { first, indices: [] }, ...others] = groups.filter((group) => overlaps(group.first, first))
    if (joined.indices.length === 0) groups.push(joined)
    joined.first = union(joined.first, first, ...others.map((other) => other.first))
    for (const other of others) joined.indices = joined.indices.concat(other.indices)
    joined.indices.push(index)
    if (others.length > 0) groups = groups.filter((group) => !others.includes(group))
  }
  return groups.map(({ first, indices }) => ({
    first,
    members: indices.sort((a, b) => a - b).map((index) => members[index]!),
  }))
}
