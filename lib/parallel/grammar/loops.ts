import { derivedFrom } from '../../core/graph/ambient.js'
import { sequence } from '../../core/graph/build.js'
import type { Node, RepeatNode } from '../../core/graph/node.js'
import { type Loop, NO_TRANSFORMS, type Production, type Sequel, type Slot } from './plan.js'
import type { Planner } from './planner.js'
import { inTurn, nothing } from './productions.js'

type Option = readonly [node: Node, sequel: Sequel]

/** A repetition as a choice after each item: another round, or an end. Their order makes the longer one win. */
export function loopOf(planner: Planner, node: RepeatNode, kept: boolean): Loop {
  const { inner: item, data: repetition } = node
  const { min, max, link, collect, greedy } = repetition
  const keepsNothing = !kept || collect === 'nothing'
  const build = keepsNothing ? 'keep' : collect
  const production: Production = { build, transforms: NO_TRANSFORMS, rank: 0 }
  const slotOf = ([part, sequel]: Option, order: number): Slot => {
    const slot = planner.guarded(planner.slot(part, sequel, production, sequel === 'round' && !keepsNothing), part)
    slot.order = order
    return slot
  }
  const among = (...options: Option[]): Slot[] => {
    const slots = options.map((option, order) => [slotOf(option, order), option[0]] as const)
    return greedy || link?.role === 'until' ? inTurn(planner, slots) : slots.map(([slot]) => slot)
  }

  const stop: Option = [nothing(node), 'complete']
  const first: Option = [item, 'round']
  const isSeparated = link !== null && link.role !== 'until'
  const later: Option = isSeparated ? [derivedFrom(node, () => sequence([link.node, item], 1)), 'round'] : first
  const mayStop = (round: Option, mayTrail: boolean): Slot[] => {
    if (link?.role === 'until') return among([link.node, 'complete'], round)
    return link?.role === 'trailing' && mayTrail ? among(round, [link.node, 'complete'], stop) : among(round, stop)
  }
  const atStart = min > 0 ? among(first) : mayStop(first, false)
  const belowMin = among(later)
  const fromMin = mayStop(later, true)
  const atMax = among(stop)
  return {
    repetition,
    stop: stop[0],
    seed: typeof collect === 'object' ? slotOf([collect.seed, 'round'], 0) : null,
    after: (rounds) => (rounds >= max ? atMax : rounds === 0 ? atStart : rounds < min ? belowMin : fromMin),
    cap: max === Infinity ? Math.max(min, 1) : max,
    keepsNothing,
  }
}
