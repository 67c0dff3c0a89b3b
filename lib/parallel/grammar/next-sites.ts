// Which sites a staged block may run next, by its flow.

import { emptyValueOf, passes } from '../../analysis/flow-facts.js'
import type { Node } from '../../core/graph/node.js'
import type { Description, Flow } from '../../core/graph/staged.js'
import { factsOf } from './knowledge.js'

/** One value for each way in which the conditions of a flow can come out. */
export const SAMPLES: readonly unknown[] = [undefined, null, false, true]

/** An index of `SAMPLES`. */
export const kindOfValue = (value: unknown): number => (value === undefined ? 0 : value === null ? 1 : value ? 3 : 2)

/** The value that each site gave last, where that is known. */
export type Values = ReadonlyMap<number, unknown>

/** What all the paths to a place agree on, or `null` if no path leads there. */
type Known = Values | null

const NO_VALUES: Values = /* @__PURE__ */ new Map()

const joined = (a: Known, b: Known): Known =>
  a && b ? new Map([...a].filter(([site, value]) => b.has(site) && Object.is(b.get(site), value))) : (a ?? b)

/** Follows every path through `flow`, and tells whether one returns. `atStep` gives what is known after a step. */
function walk(flow: Flow, atStart: Known, atStep: (step: number | 'throw', known: Known) => Known): boolean {
  const breaks = new Map<number, Known>()
  function after(step: Flow, known: Known): Known {
    if (typeof step !== 'object') return step === 'effect' ? known : atStep(step, known)
    switch (step[0]) {
      case 'seq':
        return (step.slice(1) as Flow[]).reduce<Known>((before, each) => after(each, before), known)
      case 'if': {
        const [, condition, ifSo, ifNot] = step
        const holds = condition && known?.has(condition[0]) ? passes(known.get(condition[0]), condition[1]) : null
        return joined(after(ifSo, holds === false ? null : known), after(ifNot, holds === true ? null : known))
      }
      case 'loop':
        for (let head = known; ;) {
          const next = joined(head, after(step[1], head))
          if (next?.size === head?.size) return null
          head = next
        }
      case 'block':
        breaks.set(step[1], null)
        return joined(after(step[2], known), breaks.get(step[1]) ?? null)
      case 'break':
        breaks.set(step[1], joined(breaks.get(step[1]) ?? null, known))
        return null
    }
  }
  return after(flow, atStart) !== null
}

/** A site that has just matched, and its value if that is known. */
export interface Matched {
  readonly site: number
  readonly gave: { readonly value: unknown } | null
}

function withValue(values: Values, { site, gave }: Matched): Values {
  const changed = new Map(values)
  if (gave === null) changed.delete(site)
  else changed.set(site, gave.value)
  return changed
}

export interface NextSites {
  readonly sites: ReadonlySet<number>
  readonly mayReturn: boolean
}

/** Those that may run before more input is consumed: after `from`, or at the start. `held` has each site's parser. */
export function nextSites(description: Description, held: readonly (Node | null)[], from: Matched | null): NextSites {
  const sites = new Set<number>()
  function afterEmptyMatch(site: number, known: Values): Known {
    const parser = held[site]
    if (!parser && description.sites[site]!.fails) return null
    sites.add(site)
    if (parser && !factsOf(parser).okEmpty) return null
    return withValue(known, { site, gave: parser ? emptyValueOf(parser, factsOf) : null })
  }
  const mayReturn = walk(description.flow, from === null ? NO_VALUES : null, (step, known) =>
    step === 'throw'
      ? null
      : joined(known && afterEmptyMatch(step, known), step === from?.site ? withValue(NO_VALUES, from) : null),
  )
  return { sites, mayReturn }
}

/** In place of a site: the block returns. */
export const RETURNS = -1

/** The site that runs after `from`, or first. `null` if the flow and `values` do not settle that. */
export function onlyNextSite(flow: Flow, from: number | null, values: Values): number | null {
  const steps = new Set<number | 'throw'>()
  const mayReturn = walk(flow, from === null ? values : null, (step, known) => {
    if (known !== null) steps.add(step)
    return step === from ? values : null
  })
  const [only, ...others] = mayReturn ? [...steps, RETURNS] : steps
  return typeof only === 'number' && others.length === 0 ? only : null
}
