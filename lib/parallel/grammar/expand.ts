import { bodyOf } from '../../core/graph/build.js'
import type { AroundNode, ChoiceNode, Leaf, Node, NodeOfKind } from '../../core/graph/node.js'
import { partsOfReject } from '../filters.js'
import { slotsOfBlock } from './block-slots.js'
import { loopOf } from './loops.js'
import { isBare, isForgettable, KEEP, type Mode, type Nonterminal, type Slot } from './plan.js'
import type { Planner } from './planner.js'
import { inTurn, productionsOf, withLookahead } from './productions.js'

const lookingAhead = (planner: Planner, inner: Node, mode: Mode): Slot[] => [
  withLookahead(planner, planner.slot(inner, 'complete', KEEP, mode !== 'forbid'), inner, mode),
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

function rejecting(planner: Planner, node: AroundNode): Slot[] {
  const { parser, rejected } = partsOfReject(node)
  const slot = withLookahead(planner, planner.slot(rejected, 'next', KEEP, false), rejected, 'reject')
  slot.next = planner.guarded(planner.slot(parser, 'complete', KEEP, true), parser)
  return [slot]
}

type TransparentRole = 'prefer' | 'avoid' | 'cut' | 'memo' | 'recover' | 'skip' | 'space' | 'within' | 'trialRun'

function hooked(planner: Planner, nonterminal: Nonterminal, node: AroundNode): Slot[] {
  const { inner, data: hook } = node
  nonterminal.isPlain = false
  switch (hook.role) {
    case 'reject':
      nonterminal.rejects = true
      return rejecting(planner, node)
    case 'check':
      nonterminal.filter = hook.objection
      nonterminal.recurs = true
      return forcing(planner, inner)
    case 'context':
      nonterminal.context = hook.name
      return productionsOf(planner, inner, node)
    case 'trace':
      nonterminal.tracer = hook.parallel!
      return productionsOf(planner, inner, node)
    default:
      throw new Error(`A hook with the role ${hook.role satisfies TransparentRole} needs no nonterminal.`)
  }
}

function startsOf(planner: Planner, nonterminal: Nonterminal): Slot[] {
  const { node } = nonterminal
  switch (node.kind) {
    case 'rule':
      return productionsOf(planner, bodyOf(node), node)
    case 'choice':
      return node.data.biased ? firstOf(planner, node) : productionsOf(planner, node, node)
    case 'repeat':
      nonterminal.loop = loopOf(planner, node, nonterminal.kept)
      return []
    case 'label':
      nonterminal.label = node.data
      nonterminal.isPlain = false
      return productionsOf(planner, node.inner, node)
    case 'around':
      return hooked(planner, nonterminal, node)
    case 'chain':
      return forcing(planner, node.inner)
    case 'gen': {
      const start = planner.tuning.staging ? slotsOfBlock(planner, node) : null
      nonterminal.needsGenerator = start === null
      return start === null ? [] : [start]
    }
    case 'lookAhead':
      return lookingAhead(planner, node.inner, 'peek')
    case 'notFollowedBy':
      return lookingAhead(planner, node.inner, 'forbid')
    case 'engine':
      return lookingAhead(planner, node.inner, 'longest')
    default:
      return productionsOf(planner, node satisfies Leaf | NodeOfKind<'seq' | 'map' | 'capture' | 'attempt'>, node)
  }
}

/** Whether `start` only hands on the result of a nonterminal that can stand in for `nonterminal`: no name or mark of a cycle is lost. */
function passesOn(nonterminal: Nonterminal, start: Slot): boolean {
  const { op, mode, sequel } = start
  if (op.kind !== 'nonterminal' || mode !== 'run' || sequel !== 'complete' || !isBare(start) || !nonterminal.isPlain)
    return false
  return (op.recurs || !nonterminal.recurs) && (op.name !== undefined || nonterminal.name === undefined)
}

/** Fills in a nonterminal, one level deep. */
export function expand(planner: Planner, nonterminal: Nonterminal): void {
  const starts = startsOf(planner, nonterminal)
  const isRecursion = (slot: Slot): boolean =>
    planner.tuning.incorporation && slot.op === nonterminal && slot.mode === 'run' && slot.sequel === 'next'
  nonterminal.recursions = starts.filter(isRecursion)
  nonterminal.starts = starts.filter((slot) => !isRecursion(slot))
  nonterminal.hasGuards = nonterminal.starts.some(({ guard }) => guard !== null)
  nonterminal.isRanked = starts.some(({ production }) => production.rank !== 0)
  if (nonterminal.isRanked) nonterminal.isPlain = false
  const watchesResults = nonterminal.rejects || nonterminal.isRanked || nonterminal.tracer !== null
  nonterminal.leoMaySkip = !watchesResults && nonterminal.recursions.length === 0
  nonterminal.forgets = nonterminal.isPlain && nonterminal.recursions.some(isForgettable)
  for (const start of starts) start.passesOn = planner.tuning.incorporation && passesOn(nonterminal, start)
  nonterminal.isExpanded = true
}
