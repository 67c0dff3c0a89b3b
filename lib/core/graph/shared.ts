// A do-block builds the same parsers on every run. Under `compile`, a constructor that goes through here gives the node
// that it gave before, which has its code by then. `build` is part of the key, so it must not be a new function.

import { ambient } from './ambient.js'
import type { Node } from './node.js'

export const shared = <B>(build: (first: Node, second: B) => Node, first: Node, second: B): Node =>
  ambient.shared === null ? build(first, second) : ambient.shared.find(build, first, second)

/** `rest` counts by its items. */
export const sharedByList = <B extends readonly unknown[]>(
  build: (first: Node, rest: B) => Node,
  first: Node,
  rest: B,
): Node => (ambient.shared === null ? build(first, rest) : ambient.shared.findByList(build, first, rest))
