import type { AroundNode, Leaf, Node, RepeatNode } from '../core/graph/node.js'
import { blockOf } from '../core/graph/staged.js'
import {
  ANYTHING,
  Does,
  type Facts,
  failingMiss,
  inChoice,
  inSequence,
  type Miss,
  QUIET_MISS,
  SUCCEEDS,
} from './facts.js'
import { flowFacts } from './flow-facts.js'
import { leafFacts } from './leaf-facts.js'
import type { Sight } from './sight.js'

type FactsOf = (node: Node) => Facts

function repeatFacts({ inner, data: { min, max, link, collect } }: RepeatNode, of: FactsOf): Facts {
  const seed = typeof collect === 'object' ? of(collect.seed) : SUCCEEDS
  if (max === 0) return inSequence([seed])
  const item = of(inner)
  const other = link === null ? SUCCEEDS : of(link.node)
  const optional = (facts: Facts): Facts => inChoice([facts, SUCCEEDS])
  const isUntil = link?.role === 'until'
  const round = isUntil ? item : inSequence([other, item])
  const mayStop = (facts: Facts): Facts => (isUntil ? inChoice([other, facts]) : optional(facts))
  const lastRound = mayStop(link?.role === 'trailing' ? inSequence([other, optional(item)]) : round)
  // Two further rounds show all that any number of them can do.
  const rest = inSequence([min > 1 ? round : SUCCEEDS, optional(round), lastRound])
  const all = min > 0 ? inSequence([item, rest]) : mayStop(inSequence([item, rest]))
  const mayLoopEmpty = max === Infinity && round.okEmpty
  return inSequence([
    seed,
    { ...all, miss: item.okEmpty ? null : all.miss, does: all.does | (mayLoopEmpty ? Does.loopEmpty : 0) },
  ])
}

function aroundFacts({ data: hook }: AroundNode, inner: Facts): Facts {
  const miss = hook.skippable && inner.miss?.ok === false ? { ...inner.miss, stable: false } : null
  // A hook that rescues hands over to a parser that the graph does not show.
  const does =
    Does.pointBack |
    (hook.rescues ? Does.anything : 0) |
    (hook.writesState ? Does.writeState : 0) |
    (hook.enter === undefined ? 0 : Does.recover) |
    (hook.cuts ? Does.cut : 0) |
    (hook.pauses ? Does.pause : 0)
  return {
    ...ANYTHING,
    okEmpty: inner.okEmpty || hook.rescues === true,
    first: inner.first,
    miss,
    does: inner.does | does,
  }
}

function labelledMiss(miss: Miss | null, label: string | null): Miss | null {
  if (miss === null || miss.expected === null) return miss
  if (label === null) return { ...miss, expected: miss.ok ? null : [], stable: true }
  return { ...miss, expected: [label], stable: !miss.ok || (miss.stable && miss.expected.length > 0) }
}

function blockFacts(node: Node, of: FactsOf, sight: Sight | undefined): Facts {
  const sites = sight?.sitesOf(node)
  return sites === undefined ? ANYTHING : flowFacts(blockOf(node)!, sites, of)
}

/** The facts of `node`, given those of its children. `body` is that of an opened rule. */
export function nodeFacts(node: Node, of: FactsOf, body: Node | undefined, sight?: Sight): Facts {
  switch (node.kind) {
    case 'seq': {
      const { items, keep } = node.data
      return { ...inSequence(items.map(of)), tail: keep === items.length - 1 && of(items.at(-1)!).tail }
    }
    case 'choice':
      return inChoice(node.data.alternatives.map(of))
    case 'repeat':
      return repeatFacts(node, of)
    case 'map':
    case 'capture':
      return { ...of(node.inner), tail: false }
    case 'chain':
      return { ...inSequence([of(node.inner), blockFacts(node, of, sight)]), tail: true }
    case 'gen':
      return blockFacts(node, of, sight)
    case 'rule': {
      if (body === undefined) return { ...ANYTHING, tail: true }
      const { miss, ...facts } = of(body)
      return { ...facts, does: facts.does | Does.nest, miss: miss === null ? null : { ...miss, depth: miss.depth + 1 } }
    }
    case 'attempt': {
      const inner = of(node.inner)
      return {
        ...inner,
        failEmpty: inner.failEmpty || inner.failConsumed,
        failConsumed: (inner.does & Does.cut) !== 0,
        miss: inner.miss && inner.does & Does.pointBack ? { ...inner.miss, stable: false } : inner.miss,
        tail: false,
      }
    }
    case 'lookAhead': {
      const inner = of(node.inner)
      const miss = inner.miss?.ok ? { ...QUIET_MISS, depth: inner.miss.depth } : inner.miss
      return { ...inner, okEmpty: inner.okEmpty || inner.okConsumed, okConsumed: false, miss, tail: false }
    }
    case 'notFollowedBy': {
      const { first, does, miss } = of(node.inner)
      const opposite = miss === null ? null : { ...(miss.ok ? failingMiss([]) : QUIET_MISS), depth: miss.depth }
      return { ...SUCCEEDS, failEmpty: true, failConsumed: (does & Does.cut) !== 0, first, miss: opposite, does }
    }
    case 'label': {
      const inner = of(node.inner)
      return { ...inner, miss: labelledMiss(inner.miss, node.data), tail: inner.tail && node.data !== null }
    }
    case 'around':
      return aroundFacts(node, of(node.inner))
    case 'engine':
      return node.data.name === 'parallel' ? ANYTHING : of(node.inner)
    default:
      return leafFacts(node satisfies Leaf)
  }
}
