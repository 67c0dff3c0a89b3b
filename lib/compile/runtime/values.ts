// A generated module holds no callback or value of the user's. It finds each in the live grammar, by a number.

import { partsOf } from '../../analysis/graph.js'
import type { Node } from '../../core/node.js'
import { expectedOnly, type Problem } from '../../core/problem.js'

const MINUS_ZERO = /* @__PURE__ */ Symbol('-0')

/** A `Map` takes 0 and -0 for one key. */
export const keyOf = (value: unknown): unknown => (Object.is(value, -0) ? MINUS_ZERO : value)

/** A problem that only expects is written out in the code. */
const byReference = (problem: Problem): unknown[] => (expectedOnly(problem) === null ? [problem] : [])

/** What generated code may take from `node` by reference, besides the node. */
export function valuesOf(node: Node): unknown[] {
  switch (node.kind) {
    case 'succeed':
    case 'native':
    case 'map':
    case 'chain':
    case 'gen':
    case 'around':
      return [node.data]
    case 'fail':
    case 'eof':
      return byReference(node.data)
    case 'literal':
    case 'regex':
      return byReference(node.data.problem)
    case 'char':
    case 'span':
    case 'item':
      return [...(typeof node.data.test === 'function' ? [node.data.test] : []), ...byReference(node.data.problem)]
    case 'repeat':
      return typeof node.data.collect === 'object' ? [node.data.collect.step] : []
    default:
      return []
  }
}

/** The nodes from `root` on, nearest first, each followed by its values. Its rules must have been opened. */
export function* valuesFrom(root: Node): Generator<unknown, void> {
  const nodes = new Set([root])
  for (const node of nodes) {
    yield node
    yield* valuesOf(node)
    for (const child of node.kind === 'rule' ? [node.data.body!] : partsOf(node)) nodes.add(child)
  }
}
