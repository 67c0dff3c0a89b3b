import type { Node } from '../../core/graph/node.js'
import { isHelper } from '../../core/graph/staged.js'
import { runOnCore } from '../../core/machine/machine.js'
import { type Outcome, type Run } from '../../core/machine/run.js'

/** Hands `node` to the core, with the arguments of a `Code`. */
export function onCore(node: Node, run: Run, offset: number, depth: number, headroom: number): Outcome {
  run.offset = offset
  run.headroom = headroom
  return runOnCore(node, run, isHelper(node) ? depth - 1 : depth, true)
}
