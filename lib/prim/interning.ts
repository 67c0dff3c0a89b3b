import { ambient } from '../core/ambient.js'
import type { Node } from '../core/node.js'

const MAX_ENTRIES = 512
const MAX_KEY_LENGTH = 256

/**
 * Reuses the leaves that a do-block builds afresh on every run, such as `char(',')`. Outside a parse nothing is
 * shared, so the shape of a grammar never depends on what was built before it.
 */
export function interning(build: (key: string) => Node): (key: string) => Node {
  const nodes = new Map<string, Node>()
  return (key) => {
    if (!ambient.parsing) return build(key)
    let node = nodes.get(key)
    if (node === undefined) {
      node = build(key)
      if (nodes.size === MAX_ENTRIES) nodes.clear()
      if (key.length <= MAX_KEY_LENGTH) nodes.set(key, node)
    }
    return node
  }
}
