import { Does, Reads } from '../../analysis/facts.js'
import type { ChoiceNode, EngineNode, Leaf, Node, RuleNode, SeqNode } from '../../core/graph/node.js'
import { emitBlock } from '../do-blocks/emit-block.js'
import { emitChain } from '../do-blocks/emit-chain.js'
import { markerOf } from '../rewrite/markers.js'
import { emitCall, emitOnCore } from './calls.js'
import { emitChoice } from './choices.js'
import { emitLeaf, NO_VALUE } from './leaves.js'
import { emitRepeat } from './loops.js'
import { maySucceedEmpty } from './passes/consumption.js'
import { wants } from './passes/recognisers.js'
import { emitFactored, emitRecord, emitReplay } from './prefixes.js'
import { propertyKey, quoted } from './syntax.js'
import { emitAround, emitAttempt, emitLabel, emitLookAhead, emitNotFollowedBy } from './wrappers.js'
import type { Demand, Writer } from './writer.js'

function emitSequence(w: Writer, { data: { items, keep } }: SeqNode, demand: Demand): string {
  const { hints } = w
  let firstHint = 0
  let hasConsumed = false
  const values = items.map((item, index) => {
    const isKept = typeof keep !== 'number' || keep === index
    const hintsBefore = hints.hints.length
    const value = w.node(item, {
      wanted: wants(demand.wanted && isKept, w.env),
      fail: hasConsumed ? demand.abandon : demand.fail,
      abandon: demand.abandon,
      isTail: demand.isTail && keep === index && index === items.length - 1,
    })
    const consumes = !maySucceedEmpty(item, w.env)
    if (consumes && hasConsumed) {
      hints.pass(firstHint, hintsBefore)
      firstHint = hintsBefore
    } else if (consumes) {
      // The hints so far stay: this item may fail without consuming, and an alternative then succeed beside them.
      firstHint = hints.hints.length
    }
    hasConsumed ||= consumes
    return value
  })
  if (typeof keep === 'number') return values[keep]!
  if (!demand.wanted) return NO_VALUE
  if (keep === null) {
    const tuple = w.bind('v', `[${values.join(', ')}]`)
    w.tuples.set(tuple, values)
    return tuple
  }
  return w.bind('v', `{ ${keep.map((key, index) => `${propertyKey(key)}: ${values[index]}`).join(', ')} }`)
}

function emitRule(w: Writer, node: RuleNode, demand: Demand): string {
  const { name, body } = node.data
  const inside = (): string => {
    w.level++
    w.depth()
    const value = w.node(body!, demand)
    w.level--
    return value
  }
  if (name === undefined || !(w.env.factsOf(node).does & Does.loopEmpty)) return inside()
  const result = w.result(demand)
  const lines = w.apart(() => w.assign(result, inside()))
  w.line('try {', lines, `} catch (thrown) { throw ${w.env.helper('blame')}(thrown, ${quoted(name)}) }`)
  return result ?? NO_VALUE
}

/** Runs `inner` for its extent alone. `valueFrom` gives the expression for the value, given where that starts. */
function emitExtent(w: Writer, inner: Node, demand: Demand, valueFrom: (start: string) => string): string {
  const start = demand.wanted ? w.bind('start', 'i') : null
  w.node(inner, { ...demand, wanted: wants(false, w.env), isTail: false })
  return start === null ? NO_VALUE : w.bind('v', valueFrom(start))
}

function emitMarker(w: Writer, node: EngineNode, demand: Demand): string {
  switch (markerOf(node)) {
    case 'call':
      return emitCall(w, node.inner, demand)
    case 'numeral':
      return emitExtent(w, node.inner, demand, (start) => `${w.env.helper('numberAt')}(r, ${start}, i)`)
    case 'factored':
      return emitFactored(w, node.inner as ChoiceNode, demand)
    case 'record':
      return emitRecord(w, node.inner, demand)
    case 'replay':
      return emitReplay(w, demand)
    case 'core':
    case undefined:
      return emitOnCore(w, node.inner, demand)
  }
}

/** Writes the code of a rewritten node, which goes on when the node succeeds. Gives a name or a literal for its value. */
export function emitNode(w: Writer, node: Node, demand: Demand): string {
  switch (node.kind) {
    case 'seq':
      return emitSequence(w, node, demand)
    case 'choice':
      return emitChoice(w, node, demand)
    case 'repeat':
      return emitRepeat(w, node, demand)
    case 'map': {
      const value = w.node(node.inner, { ...demand, wanted: true, isTail: false })
      return w.bind('v', `${w.env.value(node.data, 'map')}(${value})`)
    }
    case 'chain':
      return emitChain(w, node, demand)
    case 'gen':
      return emitBlock(w, node, demand)
    case 'rule':
      return emitRule(w, node, demand)
    case 'attempt':
      return emitAttempt(w, node.inner, demand)
    case 'lookAhead':
      return emitLookAhead(w, node.inner, demand)
    case 'notFollowedBy':
      return emitNotFollowedBy(w, node.inner, demand)
    case 'label':
      return emitLabel(w, node, demand)
    case 'capture': {
      const source = w.env.factsOf(node).does & Reads.text && !w.env.isObserved ? 's' : 'r.source'
      return emitExtent(w, node.inner, demand, (start) => `${source}.slice(${start}, i)`)
    }
    case 'around':
      return emitAround(w, node, demand)
    case 'engine':
      return emitMarker(w, node, demand)
    default:
      return emitLeaf(w, node satisfies Leaf, demand)
  }
}
