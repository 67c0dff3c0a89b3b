import { bodyOf } from '../../core/build.js'
import type { AroundNode, ChoiceNode, Node, SeqNode } from '../../core/node.js'
import { loopOf } from './loops.js'
import { isBare, isForgettable, KEEP, type Mode, type Slot, type Unit } from './plan.js'
import type { Planner } from './planner.js'
import { inTurn, probing, productionsOf } from './productions.js'
import type { RoleData } from './roles.js'

const lookingAhead = (planner: Planner, inner: Node, mode: Mode): Slot[] => [
  probing(planner, planner.slot(inner, 'complete', KEEP, mode !== 'forbid'), inner, mode),
]

const forcing = (planner: Planner, inner: Node): Slot[] => [
  planner.guarded(planner.slot(inner, 'force', KEEP, true), inner),
]

function firstOf(planner: Planner, { data: { alternatives } }: ChoiceNode): Slot[] {
  const options = alternatives.map(
    (node) => [planner.guarded(planner.slot(node, 'complete', KEEP, true), node), node] as const,
  )
  return inTurn(planner, options)
}

/** The child of a `reject` hook is a sequence of a look-ahead at what is rejected, and the parser itself. */
function rejecting(planner: Planner, inner: SeqNode): Slot[] {
  const [peek, parser] = inner.data.items as readonly [Node, Node]
  const rejected = rejectedIn(peek)
  const slot = probing(planner, planner.slot(rejected, 'next', KEEP, false), rejected, 'reject')
  slot.next = planner.guarded(planner.slot(parser, 'complete', KEEP, true), parser)
  return [slot]
}

/** Down the left edge of the look-ahead lies a sequence that starts with the rejected parser. */
function rejectedIn(peek: Node): Node {
  let node = peek
  while (node.kind !== 'seq') node = node.kind === 'choice' ? node.data.alternatives[0]! : node.inner!
  return node.data.items[0]!
}

function hooked(planner: Planner, unit: Unit, node: AroundNode): Slot[] {
  const { role, name, objection, parallel } = node.data as RoleData
  unit.isPlain = false
  if (role === 'reject') {
    unit.rejects = true
    return rejecting(planner, node.inner as SeqNode)
  }
  if (role === 'check') {
    unit.objector = objection!
    unit.recurs = true
    return forcing(planner, node.inner)
  }
  if (role === 'context') unit.context = name!
  else unit.tracer = parallel!
  return productionsOf(planner, node.inner, node)
}

function startsOf(planner: Planner, unit: Unit): Slot[] {
  const { node } = unit
  switch (node.kind) {
    case 'rule':
      return productionsOf(planner, bodyOf(node), node)
    case 'choice':
      return node.data.biased ? firstOf(planner, node) : productionsOf(planner, node, node)
    case 'repeat':
      unit.loop = loopOf(planner, node, unit.kept)
      return []
    case 'label':
      unit.label = node.data
      unit.isPlain = false
      return productionsOf(planner, node.inner, node)
    case 'around':
      return hooked(planner, unit, node)
    case 'chain':
      return forcing(planner, node.inner)
    case 'gen':
      return []
    case 'lookAhead':
      return lookingAhead(planner, node.inner, 'peek')
    case 'notFollowedBy':
      return lookingAhead(planner, node.inner, 'forbid')
    case 'engine':
      return lookingAhead(planner, node.inner, 'longest')
    default:
      return productionsOf(planner, node, node)
  }
}

/** Whether `start` only hands on the result of a unit that can stand in for `unit`: no name or mark of a cycle is lost. */
function passesOn(unit: Unit, start: Slot): boolean {
  const { op, mode, sequel } = start
  if (op.kind !== 'unit' || mode !== 'run' || sequel !== 'complete' || !isBare(start) || !unit.isPlain) return false
  return (op.recurs || !unit.recurs) && (op.name !== undefined || unit.name === undefined)
}

/** Fills in a unit, one level deep. */
export function expand(planner: Planner, unit: Unit): void {
  const starts = startsOf(planner, unit)
  const isRecursion = (slot: Slot): boolean =>
    planner.tuning.incorporation && slot.op === unit && slot.mode === 'run' && slot.sequel === 'next'
  unit.recursions = starts.filter(isRecursion)
  unit.starts = starts.filter((slot) => !isRecursion(slot))
  unit.hasGuards = unit.starts.some(({ guard }) => guard !== null)
  unit.isRanked = starts.some(({ production }) => production.rank !== 0)
  if (unit.isRanked) unit.isPlain = false
  const watchesResults = unit.rejects || unit.isRanked || unit.tracer !== null
  unit.onlyAnnounces = !watchesResults && unit.recursions.length === 0
  unit.forgets = unit.isPlain && unit.recursions.some(isForgettable)
  for (const start of starts) start.passesOn = planner.tuning.incorporation && passesOn(unit, start)
  unit.isExpanded = true
}
