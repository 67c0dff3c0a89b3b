// A = A a | b  means the same as  A = b a*,  and a depth-first engine can run the second.

import { derivedFrom } from '../../core/graph/ambient.js'
import { bodyOf, sequence } from '../../core/graph/build.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { Node, RuleNode } from '../../core/graph/node.js'
import { recordOf } from '../../core/graph/values.js'
import { peel } from './roles.js'

/** An alternative without the call of its own rule that it starts with. */
interface Suffix {
  readonly node: Node
  /** The value of the alternative, from those of the call and of `node`. */
  readonly combine: (left: unknown, rest: unknown) => unknown
}

/** Deeper than this, a rule stays in the chart. */
const MAX_DEPTH = 16

function suffixOfSequence(node: Node, rule: RuleNode, depth: number): Suffix | null {
  if (node === rule) return { node: makeNode('succeed', null, undefined), combine: (left) => left }
  if (node.kind !== 'seq' || node.data.items.length === 0 || depth === MAX_DEPTH) return null
  const { items, keep } = node.data
  const head = suffixOf(items[0]!, rule, depth + 1)
  if (head === null) return null
  return {
    node: sequence([head.node, ...items.slice(1)], null),
    combine(left, rest) {
      const parts = rest as unknown[]
      parts[0] = head.combine(left, parts[0])
      return keep === null ? parts : typeof keep === 'number' ? parts[keep] : recordOf(keep, parts)
    },
  }
}

function suffixOf(alternative: Node, rule: RuleNode, depth: number): Suffix | null {
  const { node, transforms } = peel(alternative)
  const bare = suffixOfSequence(node, rule, depth)
  if (bare === null || transforms.length === 0) return bare
  const combine: Suffix['combine'] = (left, rest) =>
    transforms.reduce((value, transform) => transform(value), bare.combine(left, rest))
  return { node: bare.node, combine }
}

/** `null` if the choices nest too deeply. */
function alternativesOf(wrapped: Node, depth: number): Node[] | null {
  const { node, transforms } = peel(wrapped)
  if (node.kind !== 'choice' || node.data.biased || transforms.length > 0) return [wrapped]
  const alternatives: Node[] = []
  for (const alternative of node.data.alternatives) {
    const inner = depth < MAX_DEPTH ? alternativesOf(alternative, depth + 1) : null
    if (inner === null) return null
    for (const each of inner) alternatives.push(each)
  }
  return alternatives
}

const choiceOf = (alternatives: readonly Node[]): Node => makeNode('choice', null, { alternatives, biased: false })

function asLoop(rule: RuleNode): Node {
  const body = bodyOf(rule)
  const alternatives = alternativesOf(body, 0) ?? []
  const suffixes = alternatives.map((alternative) => suffixOf(alternative, rule, 0))
  const rounds = suffixes.flatMap((suffix) =>
    suffix === null ? [] : sequence([suffix.node, makeNode('succeed', null, suffix.combine)], null),
  )
  if (rounds.length === 0) return body
  const seed = choiceOf(alternatives.filter((_, index) => suffixes[index] === null))
  const step = (left: unknown, round: unknown): unknown => {
    const parts = round as [unknown, Suffix['combine']]
    return parts[1](left, parts[0])
  }
  const repetition = { min: 0, max: Infinity, link: null, collect: { seed, step }, greedy: false }
  return makeNode('repeat', choiceOf(rounds), repetition)
}

const bodies = /* @__PURE__ */ new WeakMap<RuleNode, Node>()

/** The body of `rule`, with direct left recursion turned into a repetition. */
export function iterativeBodyOf(rule: RuleNode): Node {
  if (!bodies.has(rule))
    bodies.set(
      rule,
      derivedFrom(rule, () => asLoop(rule)),
    )
  return bodies.get(rule)!
}
