// A staged do-block whose flow says which site comes next is a production like any other, with jumps. The chart runs
// its sites without its code, which runs once, as a `map` would, when the block's value is wanted.

import { emptyValueOf } from '../../analysis/flow-facts.js'
import type { StagedBlock } from '../../compile/do-blocks/staged-block.js'
import type { Node } from '../../core/graph/node.js'
import { blockOf, type Flow } from '../../core/graph/staged.js'
import { followInBlock } from './follow.js'
import { factsOf, theSight } from './knowledge.js'
import { kindOfValue, nextSites, onlyNextSite, RETURNS, SAMPLES, type Values } from './next-sites.js'
import { ownCopy } from './own-values.js'
import { type Production, Slot } from './plan.js'
import type { Planner } from './planner.js'

/** A slot stands for a site and the outcomes of the tests before it, so there could be exponentially many. */
const MAX_SLOTS = 256

/** The values of one run's sites. It takes the place of the `Run` that the block's plain function hands to each site. */
interface Answers {
  readonly offset: number
  readonly values: readonly unknown[]
  taken: number
}

function productionOf(block: StagedBlock, held: readonly (Node | null)[]): Production {
  const table = held.map((parser) => (answers: Answers) => ownCopy(answers.values[answers.taken++], parser!))
  const run = (values: unknown): unknown => block.instance.direct!({ offset: 0, values, taken: 0 }, 0, 0, table, block)
  return { build: null, transforms: [run], rank: 0 }
}

function testedSitesOf(flow: Flow, tested = new Set<number>()): Set<number> {
  if (typeof flow !== 'object' || flow[0] === 'break') return tested
  if (flow[0] === 'if' && flow[1] !== null) tested.add(flow[1][0])
  for (const step of flow.slice(flow[0] === 'seq' || flow[0] === 'loop' ? 1 : 2)) testedSitesOf(step as Flow, tested)
  return tested
}

/** Whether the chart can run every site by itself, and none can come round again without consuming input. */
function hasPlainSites({ description }: StagedBlock, held: readonly (Node | null)[]): boolean {
  return description.sites.every(({ part, holes }, site) => {
    const parser = held[site]
    if (!parser || holes !== undefined) return part === true
    if (!factsOf(parser).okEmpty) return true
    return !nextSites(description, held, { site, gave: emptyValueOf(parser, factsOf) }).sites.has(site)
  })
}

/** The first slot of the do-block `node`, or `null` if its code has to say what comes next. */
export function slotsOfBlock(planner: Planner, node: Node): Slot | null {
  const block = node.transient ? undefined : (blockOf(node) as StagedBlock | undefined)
  if (block === undefined || !block.description.namesSites || block.description.stateful) return null
  const { flow } = block.description
  factsOf(node)
  const held = theSight().sitesOf(node)!
  if (!hasPlainSites(block, held)) return null
  const production = productionOf(block, held)
  const tested = testedSitesOf(flow)
  const places = new Map<string, { readonly slot: Slot; readonly site: number; readonly values: Values }>()

  function slotAt(site: number, values: Values): Slot {
    const key = `${site} ${[...tested].map((each) => (each !== site && values.has(each) ? kindOfValue(values.get(each)) : '-'))}`
    if (!places.has(key))
      places.set(key, {
        slot: planner.guarded(planner.slot(held[site]!, 'force', production, true), held[site]!),
        site,
        values,
      })
    return places.get(key)!.slot
  }

  /** Makes `slot` lead to what follows `site`, if only one thing can. */
  function link(slot: Slot, site: number, values: Values): boolean {
    const next = onlyNextSite(flow, site, values)
    if (next === null) return false
    slot.sequel = next === RETURNS ? 'complete' : 'next'
    slot.next = next === RETURNS ? null : slotAt(next, values)
    slot.follow = followInBlock(node, { site, gave: values.has(site) ? { value: values.get(site) } : null })
    return true
  }

  function fork(slot: Slot, site: number, values: Values): boolean {
    const outcomes = SAMPLES.map(() => new Slot(slot.node, slot.op, 'next', production, slot.transforms, true))
    const empty = emptyValueOf(held[site]!, factsOf)
    slot.follow = followInBlock(node, { site, gave: null })
    slot.branch = { outcomes, ifEmpty: empty && outcomes[kindOfValue(empty.value)]! }
    return outcomes.every((outcome, kind) => link(outcome, site, new Map(values).set(site, SAMPLES[kind])))
  }

  const first = onlyNextSite(flow, null, new Map())
  if (first === null || first === RETURNS) return null
  const start = slotAt(first, new Map())
  for (const { slot, site, values } of places.values())
    if (places.size > MAX_SLOTS || !(tested.has(site) ? fork : link)(slot, site, values)) return null
  return start
}
