// regex(re)  =  loops that never give back what they took, if backtracking could never help `re` to match.
// On the short matches that tokens are, the loops finish before a call into the regex engine has begun.

import { EMPTY_START, followedBy, type Pattern, patternOf, type PatternStart, startOf } from '../../analysis/pattern.js'
import { type CharSet, overlaps, union } from '../../core/char-set.js'
import type { RegexNode } from '../../core/node.js'
import type { Knowledge } from './pass.js'

/** Past this, the regex engine's own code is the faster. */
const MAX_SOURCE_LENGTH = 160

function areExclusive(options: readonly Pattern[]): boolean {
  let taken: CharSet = []
  for (const { first, nullable } of options.map(startOf)) {
    if (nullable || overlaps(first, taken)) return false
    taken = union(taken, first)
  }
  return true
}

/** Whether the first way in which `pattern` matches is the only one after which `rest` could. */
function isPossessive(pattern: Pattern, rest: PatternStart): boolean {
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
    default:
      return false
  }
}

export function loweredPattern({ data: { sticky } }: RegexNode, { isOn }: Knowledge): Pattern | null {
  if (!isOn('regexes') || sticky.source.length > MAX_SOURCE_LENGTH) return null
  const pattern = patternOf(sticky)
  return isPossessive(pattern, EMPTY_START) ? pattern : null
}
