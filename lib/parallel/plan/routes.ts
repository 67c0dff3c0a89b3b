// Where a call leads, given the next character: past the units that could only pass a result on.

import { sameList } from '../../analysis/facts.js'
import type { Meter } from '../forest/tree.js'
import { expand } from './expand.js'
import { ASCII, UNKNOWN } from './guard.js'
import { Ladder, type Rung } from './ladder.js'
import type { Dispatch, Route, Slot, Unit } from './plan.js'
import type { Planner } from './planner.js'

/** Rules that are aliases of one another could pass a call round for ever. */
const MAX_PASSES = 64

/** What it costs to plan a production that a callback has built, in the units of the limit on alternatives. */
const PLAN_COST = 8

export function dispatchOf(planner: Planner, unit: Unit, next: number, meter: Meter): Dispatch {
  if (!unit.isExpanded) {
    expand(planner, unit)
    if (unit.node.transient) meter.charge(PLAN_COST * (1 + unit.starts.length))
  }
  const code = unit.hasGuards ? next : UNKNOWN
  return code >= ASCII ? findDispatch(unit, code) : (unit.dispatch[code - UNKNOWN] ??= findDispatch(unit, code))
}

/** Characters that lead the same way share one object, which keeps the plan small enough for the processor's cache. */
function findDispatch(unit: Unit, code: number): Dispatch {
  const isViable = ({ guard }: Slot): boolean => guard === null || guard.admits(code)
  const viable = unit.starts.filter(isViable)
  const twin = code < ASCII ? unit.dispatch.find((each) => each && sameList(each.viable, viable)) : undefined
  if (twin !== undefined) return twin
  const skipped = unit.starts.filter((slot) => !isViable(slot))
  // A rung must not be empty, which a guard vouches for: it would miss the results from before it got a call.
  const passes =
    viable.length === 1 && viable[0]!.passesOn && (unit.recursions.length === 0 || viable[0]!.guard !== null)
  return { viable, skipped, passes }
}

/** For an expanded unit whose dispatch `passes`. */
export function routeOf(planner: Planner, unit: Unit, code: number, meter: Meter): Route {
  if (code >= ASCII || unit.node.transient) return newRoute(planner, unit, code, meter, code >= 0 && code < ASCII)
  return (unit.routes[code - UNKNOWN] ??= findRoute(planner, unit, code, meter))
}

function findRoute(planner: Planner, unit: Unit, code: number, meter: Meter): Route {
  const route = newRoute(planner, unit, code, meter, code !== UNKNOWN)
  return unit.routes.find((each) => each && sameList(each.dispatches, route.dispatches)) ?? route
}

function newRoute(planner: Planner, called: Unit, code: number, meter: Meter, takesRungs: boolean): Route {
  const dispatches: Dispatch[] = []
  const rungs: Rung[] = []
  let skipped: readonly Slot[] = []
  let levels = 0
  let levelsAbove = 0
  for (let unit = called, passes = 0; ; passes++) {
    const dispatch = dispatchOf(planner, unit, code, meter)
    const isRung = unit.recursions.length > 0
    dispatches.push(dispatch)
    if (unit.nests) levels++
    if (!dispatch.passes || (isRung ? !takesRungs : passes >= MAX_PASSES))
      return { foot: unit, dispatch, dispatches, skipped, levels, ladder: rungs.length > 0 ? new Ladder(rungs) : null }
    const start = dispatch.viable[0]!
    if (isRung) {
      if (rungs.some((rung) => rung.unit === unit)) return newRoute(planner, called, code, meter, false)
      rungs.push({ unit, start, levels: levels - levelsAbove })
      levelsAbove = levels
      passes = 0
    }
    if (dispatch.skipped.length > 0) skipped = skipped.concat(dispatch.skipped)
    unit = start.op as Unit
  }
}
