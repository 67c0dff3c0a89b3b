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
import type { Site, Writer } from './writer.js'

function emitSequence(w: Writer, { data: { items, keep } }: SeqNode, site: Site): string {
  const { hints } = w
  let firstHint = 0
  let hasConsumed = false
  const values = items.map((item, index) => {
    const isKept = typeof keep !== 'number' || keep === index
    const hintsBefore = hints.sites.length
    const value = w.node(item, {
      wanted: wants(site.wanted && isKept, w.env),
      fail: hasConsumed ? site.abandon : site.fail,
      abandon: site.abandon,
      isTail: site.isTail && keep === index && index === items.length - 1,
    })
    const consumes = !maySucceedEmpty(item, w.env)
    if (consumes && hasConsumed) {
      hints.pass(firstHint, hintsBefore)
      firstHint = hintsBefore
    } else if (consumes) {
      // The hints so far stay: this item may fail without consuming, and an alternative then succeed beside them.
      firstHint = hints.sites.length
    }
    hasConsumed ||= consumes
    return value
  })
  if (typeof keep === 'number') return values[keep]!
  if (!site.wanted) return NO_VALUE
  if (keep === null) {
    const tuple = w.bind('v', `[${values.join(', ')}]`)
    w.tuples.set(tuple, values)
    return tuple
  }
  return w.bind('v', `{ ${keep.map((key, index) => `${propertyKey(key)}: ${values[index]}`).join(', ')} }`)
}

function emitRule(w: Writer, node: RuleNode, site: Site): string {
  const { name, body } = node.data
  const inside = (): string => {
    w.level++
    w.depth()
    const value = w.node(body!, site)
    w.level--
    return value
  }
  if (name === undefined || !(w.env.factsOf(node).does & Does.loopEmpty)) return inside()
  const result = w.result(site)
  const lines = w.apart(() => w.assign(result, inside()))
  w.line('try {', lines, `} catch (thrown) { throw ${w.env.helper('blame')}(thrown, ${quoted(name)}) }`)
  return result ?? NO_VALUE
}

/** Runs `inner` for its extent alone. `valueFrom` gives the expression for the value, given where that starts. */
function emitExtent(w: Writer, inner: Node, site: Site, valueFrom: (start: string) => string): string {
  const start = site.wanted ? w.bind('start', 'i') : null
  w.node(inner, { ...site, wanted: wants(false, w.env), isTail: false })
  return start === null ? NO_VALUE : w.bind('v', valueFrom(start))
}

function emitMarker(w: Writer, node: EngineNode, site: Site): string {
  switch (markerOf(node)) {
    case 'call':
      return emitCall(w, node.inner, site)
    case 'numeral':
      return emitExtent(w, node.inner, site, (start) => `${w.env.helper('numberAt')}(r, ${start}, i)`)
    case 'factored':
      return emitFactored(w, node.inner as ChoiceNode, site)
    case 'record':
      return emitRecord(w, node.inner, site)
    case 'replay':
      return emitReplay(w, site)
    case 'core':
    case undefined:
      return emitOnCore(w, node.inner, site)
  }
}

/** Writes the code of a rewritten node, which goes on when the node succeeds. Gives a name or a literal for its value. */
export function emitNode(w: Writer, node: Node, site: Site): string {
  switch (node.kind) {
    case 'seq':
      return emitSequence(w, node, site)
    case 'choice':
      return emitChoice(w, node, site)
    case 'repeat':
      return emitRepeat(w, node, site)
    case 'map': {
      const value = w.node(node.inner, { ...site, wanted: true, isTail: false })
      return w.bind('v', `${w.env.value(node.data, 'map')}(${value})`)
    }
    case 'chain':
      return emitChain(w, node, site)
    case 'gen':
      return emitBlock(w, node, site)
    case 'rule':
      return emitRule(w, node, site)
    case 'attempt':
      return emitAttempt(w, node.inner, site)
    case 'lookAhead':
      return emitLookAhead(w, node.inner, site)
    case 'notFollowedBy':
      return emitNotFollowedBy(w, node.inner, site)
    case 'label':
      return emitLabel(w, node, site)
    case 'capture': {
      const source = w.env.factsOf(node).does & Reads.text && !w.env.isObserved ? 's' : 'r.source'
      return emitExtent(w, node.inner, site, (start) => `${source}.slice(${start}, i)`)
    }
    case 'around':
      return emitAround(w, node, site)
    case 'engine':
      return emitMarker(w, node, site)
    default:
      return emitLeaf(w, node satisfies Leaf, site)
  }
}
