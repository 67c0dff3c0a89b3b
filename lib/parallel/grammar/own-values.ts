// A do-block may push to a list that it has read, or to the `[]` of its `option([], p)`. So each run gets its own.

import type { Node } from '../../core/graph/node.js'
import { isTransparent } from './roles.js'

const MAX_DEPTH = 8

/** Whether `node` itself must have made `array`, if that is its value. Nobody can then tell it from a copy. */
function makes(node: Node, array: unknown, depth: number): boolean {
  if (depth > MAX_DEPTH) return false
  const inner = (part: Node | null): boolean => part !== null && makes(part, array, depth + 1)
  if (node.kind === 'repeat') return node.data.collect === 'list'
  if (node.kind === 'seq') return typeof node.data.keep !== 'number' || inner(node.data.items[node.data.keep]!)
  if (node.kind === 'choice') return node.data.alternatives.every(inner)
  if (node.kind === 'succeed') return node.data !== array
  if (node.kind === 'rule') return inner(node.data.body)
  return (node.kind === 'label' || node.kind === 'engine' || isTransparent(node)) && inner(node.inner)
}

/** A copy of `value`, if it is an array that `parser` has made. */
export const ownCopy = (value: unknown, parser: Node): unknown =>
  Array.isArray(value) && makes(parser, value, 0) ? value.slice() : value

function fallbackOf(parser: Node): Node | undefined {
  const last = parser.kind === 'choice' ? parser.data.alternatives.at(-1) : parser
  return last?.kind === 'succeed' ? last : undefined
}

/** What to give a run of a do-block that has yielded `parser`, where `value` came from another run's `original`. */
export function valueFor(parser: Node, value: unknown, original: Node): unknown {
  if (typeof value !== 'object' || value === null) return value
  const isFallback = parser !== original && fallbackOf(original)?.data === value
  return isFallback ? (fallbackOf(parser)?.data ?? value) : ownCopy(value, original)
}
