// A generated module holds no callback or value of the user's. It finds each in the live grammar, by a number.

import { partsOf } from '../../analysis/graph.js'
import { expectedOnly, type PendingError } from '../../core/errors/pending-error.js'
import type { Node } from '../../core/graph/node.js'

const MINUS_ZERO = /* @__PURE__ */ Symbol('-0')

/** A `Map` takes 0 and -0 for one key. */
export const keyOf = (value: unknown): unknown => (Object.is(value, -0) ? MINUS_ZERO : value)

/** An error that only expects is written out in the code. */
const byReference = (error: PendingError): unknown[] => (expectedOnly(error) === null ? [error] : [])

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
      return byReference(node.data.error)
    case 'char':
    case 'span':
    case 'item':
      return [...(typeof node.data.test === 'function' ? [node.data.test] : []), ...byReference(node.data.error)]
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
