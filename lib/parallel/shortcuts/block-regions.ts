// A staged do-block in which the next character settles every decision. It cannot be fused, since its code has to run,
// but like any deterministic region it has no result that a depth-first run would miss, bar those that stop short.

import { emptyValueOf } from '../../analysis/flow-facts.js'
import { type CharSet, overlaps, union, unionOf } from '../../core/graph/char-set.js'
import type { Node } from '../../core/graph/node.js'
import { blockOf } from '../../core/graph/staged.js'
import type { DeterministicRegion, Lookup } from '../grammar/deterministic-regions.js'
import { theSight } from '../grammar/knowledge.js'
import { type Matched, nextSites } from '../grammar/next-sites.js'

/** The results of `parser` that stop short: before which characters, and with what value if that is known. */
function shortResultsOf(parser: Node, { factsOf, regionOf }: Lookup): (readonly [CharSet, Matched['gave']])[] {
  if (parser.kind !== 'choice' || parser.data.alternatives.at(-1)?.kind !== 'succeed')
    return [[regionOf(parser)!.open, null]]
  const taken = parser.data.alternatives.slice(0, -1)
  return [
    [unionOf(taken.map((each) => regionOf(each)?.open ?? regionOf(parser)!.open)), null],
    [factsOf(parser).first, emptyValueOf(parser, factsOf)],
  ]
}

export function regionOfBlock(node: Node, lookup: Lookup): DeterministicRegion | null {
  const description = blockOf(node)?.description
  if (!description?.namesSites) return null
  const held = theSight().sitesOf(node)!
  const isSeen = description.sites.every(({ part, fails }, site) =>
    held[site] ? lookup.regionOf(held[site]) : part || fails,
  )
  if (!isSeen) return null
  let open: CharSet = []
  for (const [site, parser] of held.entries())
    for (const [before, gave] of parser === null ? [] : shortResultsOf(parser, lookup)) {
      if (before.length === 0) continue
      const { sites, mayReturn } = nextSites(description, held, { site, gave })
      if ([...sites].some((next) => overlaps(before, lookup.factsOf(held[next]!).first))) return null
      if (mayReturn) open = union(open, before)
    }
  return { open, hasCallbacks: true }
}
