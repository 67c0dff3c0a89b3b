// The facts of a staged block, from those of its sites and the paths between them.

import type { Node } from '../core/graph/node.js'
import type { Block, Condition, Flow } from '../core/graph/staged.js'
import { unionOf } from '../core/graph/char-set.js'
import { ANYTHING, Does, type Facts, inSequence, type Miss, NOTHING } from './facts.js'

type FactsOf = (node: Node) => Facts

/** What `node` gives whenever it succeeds without consuming input, as `optional` gives `undefined`. */
export function emptyValueOf(node: Node, of: FactsOf): { readonly value: unknown } | null {
  if (node.kind === 'succeed') return { value: node.data }
  if (node.kind === 'label' || node.kind === 'attempt' || (node.kind === 'engine' && node.data.name !== 'parallel'))
    return emptyValueOf(node.inner, of)
  if (node.kind === 'seq' && typeof node.data.keep === 'number')
    return emptyValueOf(node.data.items[node.data.keep]!, of)
  if (node.kind !== 'choice') return null
  const [only, ...others] = node.data.alternatives.filter((alternative) => of(alternative).okEmpty)
  return only === undefined || others.length > 0 ? null : emptyValueOf(only, of)
}

export const passes = (value: unknown, test: Condition[1]): boolean =>
  test === 'falsy' ? !value : (test !== 'undefined' && value === null) || (test !== 'null' && value === undefined)

interface Sites {
  factsAt(site: number): Facts
  /** How a condition comes out while the block has consumed nothing, or `null` if that is not known. */
  decide(condition: Condition | null): boolean | null
}

/** The ways in which a place in a block can be reached, as bits. */
const [EMPTY, CONSUMED] = [1, 2]

function possibilitiesOf(whole: Flow, { factsAt, decide }: Sites): Facts {
  const opening = new Set<number>()
  const breaks = new Map<number, number>()
  let [failEmpty, failConsumed] = [false, false]

  function afterSite(site: number, ways: number): number {
    const facts = factsAt(site)
    if (ways & EMPTY) opening.add(site)
    failEmpty ||= (ways & EMPTY) !== 0 && facts.failEmpty
    failConsumed ||= facts.failConsumed || ((ways & CONSUMED) !== 0 && facts.failEmpty)
    return (facts.okEmpty ? ways : 0) | (facts.okConsumed ? CONSUMED : 0)
  }

  function after(flow: Flow, ways: number): number {
    if (ways === 0 || flow === 'throw') return 0
    if (typeof flow !== 'object') return flow === 'effect' ? ways : afterSite(flow, ways)
    switch (flow[0]) {
      case 'seq':
        return (flow.slice(1) as Flow[]).reduce<number>((before, step) => after(step, before), ways)
      case 'if': {
        const outcome = decide(flow[1])
        const towards = (taken: boolean): number => (outcome === !taken ? ways & CONSUMED : ways)
        return after(flow[2], towards(true)) | after(flow[3], towards(false))
      }
      case 'loop':
        for (let seen = 0, next = ways; next & ~seen;) next = after(flow[1], (seen |= next))
        return 0
      case 'block':
        breaks.set(flow[1], 0)
        return after(flow[2], ways) | breaks.get(flow[1])!
      case 'break':
        breaks.set(flow[1], breaks.get(flow[1])! | ways)
        return 0
    }
  }

  const ends = after(whole, EMPTY)
  const first = unionOf([...opening].map((site) => factsAt(site).first))
  return {
    ...NOTHING,
    okEmpty: (ends & EMPTY) !== 0,
    okConsumed: (ends & CONSUMED) !== 0,
    failEmpty,
    failConsumed,
    first,
  }
}

/** Follows the one path that a miss takes. A block with an effect on that path has no miss, so no guard skips it. */
function missOf(whole: Flow, { factsAt, decide }: Sites): Miss | null {
  const path: Facts[] = []
  /** A number is the label of the block that it breaks out of. */
  function follow(flow: Flow): 'on' | 'failed' | 'unknown' | number {
    if (typeof flow === 'string') return 'unknown'
    if (typeof flow === 'number') {
      const { miss } = path[path.push(factsAt(flow)) - 1]!
      return miss === null ? 'unknown' : miss.ok ? 'on' : 'failed'
    }
    switch (flow[0]) {
      case 'seq':
        for (const step of flow.slice(1) as Flow[]) {
          const end = follow(step)
          if (end !== 'on') return end
        }
        return 'on'
      case 'if': {
        const outcome = decide(flow[1])
        return outcome === null ? 'unknown' : follow(outcome ? flow[2] : flow[3])
      }
      case 'loop': {
        const end = follow(flow[1])
        return end === 'on' ? 'unknown' : end
      }
      case 'block': {
        const end = follow(flow[2])
        return end === flow[1] ? 'on' : end
      }
      case 'break':
        return flow[1]
    }
  }
  return follow(whole) === 'unknown' ? null : inSequence(path).miss
}

const FAILS: Facts = { ...NOTHING, failEmpty: true }

export function flowFacts(block: Block, parsers: readonly (Node | null)[], of: FactsOf): Facts {
  const { flow, sites: described, kind } = block.description
  const sites: Sites = {
    factsAt: (site) => (parsers[site] ? of(parsers[site]) : described[site]!.fails ? FAILS : ANYTHING),
    decide(condition) {
      const parser = condition && parsers[condition[0]]
      const empty = parser ? emptyValueOf(parser, of) : null
      return empty && passes(empty.value, condition![1])
    },
  }
  const own = Does.nest | (block.isWatched ? Does.watch : 0)
  const does = described.reduce((bits, { part }, site) => (part ? bits : bits | sites.factsAt(site).does), own)
  const miss = missOf(flow, sites)
  return {
    ...possibilitiesOf(flow, sites),
    does,
    miss: miss && { ...miss, depth: miss.depth + (kind === 'do-block' ? 1 : 0) },
  }
}
