// Where a call leads, given the next character: past the nonterminals that could only pass a result on.

import { sameList } from '../../analysis/facts.js'
import type { Meter } from '../forest/forest-node.js'
import { expand } from './expand.js'
import { ASCII, UNKNOWN } from './guard.js'
import type { Dispatch, Nonterminal, Route, Slot } from './plan.js'
import type { Planner } from './planner.js'
import { type Level, PrecedenceChain } from './precedence-chain.js'

/** Rules that are aliases of one another could pass a call round for ever. */
const MAX_PASSES = 64

/** What it costs to plan a production that a callback has built, in the units of the limit on alternatives. */
const PLAN_COST = 8

export function dispatchOf(planner: Planner, nonterminal: Nonterminal, next: number, meter: Meter): Dispatch {
  if (!nonterminal.isExpanded) {
    expand(planner, nonterminal)
    if (nonterminal.node.transient) meter.charge(PLAN_COST * (1 + nonterminal.starts.length))
  }
  const code = nonterminal.hasGuards ? next : UNKNOWN
  return code >= ASCII
    ? findDispatch(nonterminal, code)
    : (nonterminal.dispatch[code - UNKNOWN] ??= findDispatch(nonterminal, code))
}

/** Characters that lead the same way share one object, which keeps the plan small enough for the processor's cache. */
function findDispatch(nonterminal: Nonterminal, code: number): Dispatch {
  const isViable = ({ guard }: Slot): boolean => guard === null || guard.admits(code)
  const viable = nonterminal.starts.filter(isViable)
  const same = code < ASCII ? nonterminal.dispatch.find((each) => each && sameList(each.viable, viable)) : undefined
  if (same !== undefined) return same
  const skipped = nonterminal.starts.filter((slot) => !isViable(slot))
  // A skipped left-recursive level gets its call late, and would miss an empty result. A guard shows that it has none.
  const passes =
    viable.length === 1 && viable[0]!.passesOn && (nonterminal.recursions.length === 0 || viable[0]!.guard !== null)
  return { viable, skipped, passes }
}

/** For an expanded nonterminal whose dispatch `passes`. */
export function routeOf(planner: Planner, nonterminal: Nonterminal, code: number, meter: Meter): Route {
  if (code >= ASCII || nonterminal.node.transient)
    return newRoute(planner, nonterminal, code, meter, code >= 0 && code < ASCII)
  return (nonterminal.routes[code - UNKNOWN] ??= findRoute(planner, nonterminal, code, meter))
}

function findRoute(planner: Planner, nonterminal: Nonterminal, code: number, meter: Meter): Route {
  const route = newRoute(planner, nonterminal, code, meter, code !== UNKNOWN)
  return nonterminal.routes.find((each) => each && sameList(each.dispatches, route.dispatches)) ?? route
}

function newRoute(planner: Planner, called: Nonterminal, code: number, meter: Meter, takesLevels: boolean): Route {
  const dispatches: Dispatch[] = []
  const levels: Level[] = []
  let skipped: readonly Slot[] = []
  let addedDepth = 0
  let depthAbove = 0
  for (let nonterminal = called, passes = 0; ; passes++) {
    const dispatch = dispatchOf(planner, nonterminal, code, meter)
    const isLevel = nonterminal.recursions.length > 0
    dispatches.push(dispatch)
    if (nonterminal.nests) addedDepth++
    if (!dispatch.passes || (isLevel ? !takesLevels : passes >= MAX_PASSES))
      return {
        bottom: nonterminal,
        dispatch,
        dispatches,
        skipped,
        addedDepth,
        precedenceChain: levels.length > 0 ? new PrecedenceChain(levels) : null,
      }
    const start = dispatch.viable[0]!
    if (isLevel) {
      if (levels.some((level) => level.nonterminal === nonterminal))
        return newRoute(planner, called, code, meter, false)
      levels.push({ nonterminal, start, addedDepth: addedDepth - depthAbove })
      depthAbove = addedDepth
      passes = 0
    }
    if (dispatch.skipped.length > 0) skipped = skipped.concat(dispatch.skipped)
    nonterminal = start.op as Nonterminal
  }
}
