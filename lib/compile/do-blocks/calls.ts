// Running a node that is known only at run time: one from a do-block, a `chain` or a hook.

import { ambient } from '../../core/graph/ambient.js'
import type { Leaf, Node } from '../../core/graph/node.js'
import { matchLeaf } from '../../core/machine/leaves.js'
import { type Outcome, type Run, TAIL } from '../../core/machine/run.js'
import type { Code, Linker } from '../runtime/linker.js'

/** Runs `node` at `run.offset`. It may give `TAIL`. */
export function call(linker: Linker, node: Node, run: Run, depth: number, headroom: number): Outcome {
  if (node.cachedBy === linker) return (node.cached as Code)(run, run.offset, depth, headroom)
  if (!node.transient) return linker.codeOf(node)(run, run.offset, depth, headroom)
  const next = run.observer?.substitute(node) ?? node
  return next.match === null ? linker.interpret(linker, next, run, depth, headroom) : matchLeaf(next as Leaf, run)
}

const itself = (node: Node): Node => node

/** As `call`, for the very parser that a do-block or a callback gave. One that is given often enough gets code. */
export function callGiven(linker: Linker, node: Node, run: Run, depth: number, headroom: number): Outcome {
  if (node.transient && node.id !== 0) ambient.shared?.find(itself, node, null)
  return call(linker, node, run, depth, headroom)
}

/** Makes the tail call that `run.next` holds, and all that follow from it. Together they are one level deeper. */
export function finishTail(linker: Linker, run: Run, depth: number, headroom: number): Outcome {
  let outcome: Outcome = TAIL
  while (outcome === TAIL) outcome = call(linker, run.next!, run, depth + 1, headroom)
  return outcome
}

/** Runs `node` at `run.offset` to its value or `FAIL`. */
export function complete(linker: Linker, node: Node, run: Run, depth: number, headroom: number): Outcome {
  const outcome = call(linker, node, run, depth, headroom)
  return outcome === TAIL ? finishTail(linker, run, depth, headroom) : outcome
}
