// Nodes that exist only between the passes and the emitter. To the analysis each is the node that it wraps.

import { makeNode } from '../../core/graph/kinds.js'
import type { Engine, Node } from '../../core/graph/node.js'
import { PROCEED } from '../../core/machine/run.js'

export type Marker =
  /** A call of the function generated for the node. */
  | 'call'
  /** The node runs on the core. */
  | 'core'
  /** The value is the number that the node's text stands for. */
  | 'numeral'
  /** Around a choice whose alternatives begin with a `record` and then with `replay`s of it. */
  | 'factored'
  | 'record'
  | 'replay'

interface Marked extends Engine {
  readonly marker: Marker
}

export function marked(marker: Marker, node: Node): Node {
  const data: Marked = { name: 'compile', run: () => PROCEED, marker }
  return makeNode('engine', node, data)
}

export const markerOf = (node: Node): Marker | undefined =>
  node.kind === 'engine' ? (node.data as Partial<Marked>).marker : undefined
