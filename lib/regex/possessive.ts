// Whether backtracking could ever help a pattern to match. If not, it can be lowered to plain loops.

import { type CharSet, overlaps, union } from '../core/graph/char-set.js'
import { EMPTY_START, followedBy, type Pattern, type PatternStart, startOf } from './pattern.js'

function areExclusive(options: readonly Pattern[]): boolean {
  let taken: CharSet = []
  for (const { first, nullable } of options.map(startOf)) {
    if (nullable || overlaps(first, taken)) return false
    taken = union(taken, first)
  }
  return true
}

/** Whether the first way in which `pattern` matches is the only one after which `rest` could. */
export function isPossessive(pattern: Pattern, rest: PatternStart): boolean {
  switch (pattern.kind) {
    case 'set':
      return pattern.exact
    case 'seq': {
      let after = rest
      for (const item of [...pattern.items].reverse()) {
        if (!isPossessive(item, after)) return false
        after = followedBy(startOf(item), after)
      }
      return true
    }
    case 'alt':
      return (
        (rest.infallible || areExclusive(pattern.options)) && pattern.options.every((part) => isPossessive(part, rest))
      )
    case 'repeat': {
      const { item, min, max, greedy } = pattern
      const { first, nullable } = startOf(item)
      const keepsItems = min === max || rest.infallible || (!rest.nullable && !overlaps(first, rest.first))
      const afterItem = max === 1 ? rest : followedBy({ first, nullable: true, infallible: min <= 1 }, rest)
      return greedy && !nullable && keepsItems && isPossessive(item, afterItem)
    }
    case 'look':
      return pattern.ahead && isPossessive(pattern.item, EMPTY_START)
    case 'edge':
    case 'unknown':
      return false
  }
}
