// The matches of a grammar under `parallel`. It has many readings at once, so a stack cannot hold them. In a copy of the
// grammar each value carries the matches inside it, and those of the chosen reading come out with its value.

import { derivedFrom, whileParsing } from '../../core/graph/ambient.js'
import { bodyOf, isNode, nodeOf, sequence } from '../../core/graph/build.js'
import { makeNode, partsOf, withParts } from '../../core/graph/kinds.js'
import type {
  AroundNode,
  Engine,
  GenNode,
  Hook,
  Leaf,
  LookAheadNode,
  Node,
  NotFollowedByNode,
  RepeatNode,
  RuleNode,
} from '../../core/graph/node.js'
import { recordOf } from '../../core/graph/values.js'
import { FAIL, type Run, TAIL } from '../../core/machine/run.js'
import { Match } from './match.js'

/** Nested, so that joining copies nothing. */
type Matches = Match | readonly Matches[]

export interface Carried {
  readonly value: unknown
  readonly matches: Matches
}

const bare = (value: unknown): Carried => ({ value, matches: [] })
const joined = (value: unknown, parts: readonly Carried[]): Carried => ({
  value,
  matches: parts.map(({ matches }) => matches),
})

export function listOf(matches: Matches): Match[] {
  const list: Match[] = []
  for (let stack = [matches], top; (top = stack.pop());) {
    if (top instanceof Match) list.push(top)
    else for (let index = top.length - 1; index >= 0; index--) stack.push(top[index]!)
  }
  return list
}

// The callers know what the node under each `map` gives, which its type cannot say.
const mapped = <T>(node: Node, transform: (value: T) => unknown): Node => makeNode('map', node, transform as never)

const reading = (step: (run: Run) => unknown): Node =>
  makeNode('native', null, { name: 'offset', consumes: 'never', fails: 'never', step })

function spanning(node: Node, finish: (inner: Carried, start: number, end: number, text: string) => Carried): Node {
  const here = reading((run) => run.offset)
  return mapped<[number, Carried, number, string]>(
    sequence([here, node, here, reading((run) => run.input)], null),
    ([start, inner, end, text]) => finish(inner, start, end, text),
  )
}

/** A choice looks for `prefer` and `avoid` at the top of a rule's body, so they must stay there. */
function rankedLike(body: Node, node: Node): Node {
  for (let at: Node | null = body; at !== null && at.kind !== 'repeat' && at.kind !== 'chain'; at = at.inner)
    if (at.kind === 'around' && (at.data.role === 'prefer' || at.data.role === 'avoid'))
      return makeNode('around', node, at.data)
  return node
}

function rule(node: RuleNode): Node {
  const { name, define: source } = node.data
  const define = (): Node => {
    const body = carrying(bodyOf(node))
    if (name === undefined) return body
    const key = { source, link: null, name, isRule: true }
    const named = spanning(body, ({ value, matches }, start, end) => ({
      value,
      matches: Match.holding(key, start, end, listOf(matches)),
    }))
    return rankedLike(bodyOf(node), named)
  }
  return makeNode('rule', null, { name, define, body: null })
}

/** A repetition drops the value of its separator, so one that may hold rules is written out. */
function withoutLink({ inner, data }: RepeatNode): Node {
  const { role, node: link } = data.link!
  const items = (item: Node, min: number, max: number): Node =>
    makeNode('repeat', item, { min, max, link: null, collect: 'list', greedy: data.greedy })
  const either = (...alternatives: Node[]): Node => makeNode('choice', null, { alternatives, biased: data.greedy })
  const nothing = sequence([], null)
  if (role === 'until')
    return sequence([items(sequence([makeNode('notFollowedBy', link, null), inner], 1), data.min, data.max), link], 0)
  const rest = items(sequence([link, inner], 1), Math.max(0, data.min - 1), data.max - 1)
  const some = mapped<[unknown, unknown[]]>(
    sequence([inner, rest, role === 'trailing' ? either(link, nothing) : nothing], null),
    ([first, others]) => [first, ...others],
  )
  return data.min > 0 ? some : either(some, nothing)
}

function repeat(node: RepeatNode): Node {
  const { data } = node
  const { collect, link } = data
  if (typeof collect === 'object') {
    const step = (sum: Carried, item: Carried): Carried => joined((0, collect.step)(sum.value, item.value), [sum, item])
    return makeNode('repeat', carrying(node.inner), {
      ...data,
      collect: { seed: carrying(collect.seed), step: step as never },
    })
  }
  if (link !== null && !hasNoRule(link.node) && data.max > 0)
    return carrying(mapped(withoutLink(node), (items) => (collect === 'list' ? items : undefined)))
  return mapped<Carried[]>(makeNode('repeat', carrying(node.inner), { ...data, collect: 'list' }), (items) =>
    joined(collect === 'list' ? items.map(({ value }) => value) : undefined, items),
  )
}

const block = ({ data: body }: GenNode): Node =>
  makeNode('gen', null, () => {
    const steps = body()
    const answers: Carried[] = []
    return {
      next(given) {
        const answer = given as Carried | undefined
        if (answer !== undefined) answers.push(answer)
        const { done, value } = whileParsing(() => steps.next(answer?.value))
        return done
          ? { done, value: joined(value, answers) }
          : { done: false, value: isNode(value) ? carrying(value) : value }
      },
    }
  })

function around({ inner, data: hook }: AroundNode): Node {
  // The child of `reject` is a pair, whose second value the hook hands on.
  if (hook.role === 'reject') {
    const [rejected, parser] = partsOf(inner)
    return makeNode('around', withParts(inner, [rejected!, carrying(parser!)]), hook)
  }
  const leave: Hook['leave'] = (run, mark, outcome) => {
    const own = hook.leave(run, mark, outcome === FAIL ? FAIL : (outcome as Carried).value)
    if (own === TAIL) return run.handOver(carrying(run.next!))
    return own === FAIL ? FAIL : joined(own, outcome === FAIL ? [] : [outcome as Carried])
  }
  if (hook.role === 'memo') return carrying(inner)
  if (hook.role !== 'check') return makeNode('around', carrying(inner), { ...hook, leave })
  return makeNode('around', carrying(inner), {
    ...hook,
    leave,
    objection: (found) => hook.objection((found as Carried).value),
  })
}

function copyOf(node: Node): Node {
  switch (node.kind) {
    case 'seq': {
      const { items, keep } = node.data
      return mapped<Carried[]>(sequence(items.map(carrying), null), (parts) => {
        const values = parts.map(({ value }) => value)
        return joined(keep === null ? values : typeof keep === 'number' ? values[keep] : recordOf(keep, values), parts)
      })
    }
    case 'choice':
    case 'attempt':
    case 'label':
      return withParts(node, partsOf(node).map(carrying))
    case 'map':
      return mapped<Carried>(carrying(node.inner), (inner) => joined((0, node.data)(inner.value), [inner]))
    case 'chain':
      return makeNode('chain', carrying(node.inner), (found) => {
        const first = found as Carried
        const next = carrying(nodeOf((0, node.data)(first.value)))
        return mapped<Carried>(next, (second) => joined(second.value, [first, second]))
      })
    case 'capture':
      return spanning(carrying(node.inner), (inner, start, end, text) => joined(text.slice(start, end), [inner]))
    case 'rule':
      return rule(node)
    case 'repeat':
      return repeat(node)
    case 'gen':
      return block(node)
    case 'around':
      return around(node)
    case 'engine': {
      const { name, over } = node.data as Engine & { readonly over?: (inner: Node) => Node }
      const inner = carrying(node.inner)
      return name === 'compile' ? inner : (over?.(inner) ?? withParts(node, [inner]))
    }
    default:
      return mapped(node satisfies Leaf | LookAheadNode | NotFollowedByNode, bare)
  }
}

const hasNoRule = (node: Node, depth = 0): boolean =>
  depth < 12 &&
  node.kind !== 'rule' &&
  node.kind !== 'gen' &&
  node.kind !== 'chain' &&
  partsOf(node).every((part) => hasNoRule(part, depth + 1))

const copies = /* @__PURE__ */ new WeakMap<Node, Node>()

/** `node`, giving a `Carried`. */
export function carrying(node: Node): Node {
  if (!copies.has(node))
    copies.set(
      node,
      derivedFrom(node, () => (hasNoRule(node) ? mapped(node, bare) : copyOf(node))),
    )
  return copies.get(node)!
}
