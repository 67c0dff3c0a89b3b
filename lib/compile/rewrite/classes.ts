// oneOf(a) | oneOf(b)  =  oneOf(a ∪ b), expecting what both expected.
// notFollowedBy(oneOf(a)) *> oneOf(b)  =  oneOf(b \ a), where a label or silence makes the two failures one.

import { expectedOnly, expecting } from '../../core/errors/pending-error.js'
import { type CharSet, subtract, union } from '../../core/graph/char-set.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { Node } from '../../core/graph/node.js'
import type { Rewrite } from './pass.js'

interface Class {
  readonly set: CharSet
  readonly expected: readonly string[]
}

const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff

/** The code points of a node that takes exactly one, if they are known. */
function setOf(node: Node): CharSet | null {
  if (node.kind === 'char') return typeof node.data.test === 'function' ? null : node.data.test
  if (node.kind !== 'literal') return null
  const code = node.data.text.codePointAt(0)
  // A lone surrogate in a literal matches half of a pair, which a class never does.
  return code === undefined || isSurrogate(code) || String.fromCodePoint(code) !== node.data.text ? null : [code, code]
}

function classOf(node: Node): Class | null {
  if (node.kind === 'label') {
    const inner = classOf(node.inner)
    return inner && { set: inner.set, expected: node.data === null ? [] : [node.data] }
  }
  if (node.kind !== 'char' && node.kind !== 'literal') return null
  const set = setOf(node)
  const expected = expectedOnly(node.data.error)
  return set && expected && { set, expected }
}

const nodeOfClass = ({ set, expected }: Class): Node =>
  makeNode('char', null, { test: set, error: expecting(...new Set(expected)) })

/** Longer runs would make merging them quadratic. */
const MAX_MERGED = 256

function merged(alternatives: readonly Node[]): Node[] {
  const result: Node[] = []
  for (const alternative of alternatives) {
    const right = classOf(alternative)
    const left = right === null || result.length === 0 ? null : classOf(result.at(-1)!)
    if (left === null || right === null || left.expected.length + right.expected.length > MAX_MERGED)
      result.push(alternative)
    else
      result[result.length - 1] = nodeOfClass({
        set: union(left.set, right.set),
        expected: [...left.expected, ...right.expected],
      })
  }
  return result
}

function negated(node: Node): Class | null {
  if (node.kind !== 'seq' || node.data.keep !== 1 || node.data.items.length !== 2) return null
  const [check, item] = node.data.items as [Node, Node]
  const forbidden = check.kind === 'notFollowedBy' ? classOf(check.inner) : null
  const allowed = classOf(item)
  return forbidden && allowed && { set: subtract(allowed.set, forbidden.set), expected: allowed.expected }
}

export const classes: Rewrite = (node) => {
  if (node.kind === 'choice') {
    const alternatives = merged(node.data.alternatives)
    if (alternatives.length === node.data.alternatives.length) return node
    return alternatives.length === 1 ? alternatives[0]! : makeNode('choice', null, { ...node.data, alternatives })
  }
  if (node.kind === 'label') {
    const inner = negated(node.inner)
    return inner === null ? node : makeNode('label', nodeOfClass(inner), node.data)
  }
  const difference = negated(node)
  return difference?.expected.length === 0 ? nodeOfClass(difference) : node
}
