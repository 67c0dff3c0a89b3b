// regex(re)  =  loops that never give back what they took, if backtracking could never help `re` to match.
// On the short matches that tokens are, the loops finish before a call into the regex engine has begun.

import type { RegexNode } from '../../../core/graph/node.js'
import { EMPTY_START, type Pattern, patternOf } from '../../../regex/pattern.js'
import { isPossessive } from '../../../regex/possessive.js'
import type { Knowledge } from '../../rewrite/pass.js'

/** Past this, the regex engine's own code is the faster. */
const MAX_SOURCE_LENGTH = 160

export function loweredPattern({ data: { sticky } }: RegexNode, { isOn }: Knowledge): Pattern | null {
  if (!isOn('regexes') || sticky.source.length > MAX_SOURCE_LENGTH) return null
  const pattern = patternOf(sticky)
  return isPossessive(pattern, EMPTY_START) ? pattern : null
}
