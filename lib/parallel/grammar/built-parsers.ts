// A do-block builds the same parsers on every run. Finding them again lets the engine plan each of them once.

import { ParserTable } from '../../compile/do-blocks/sharing.js'
import type { SharedParsers } from '../../core/graph/ambient.js'
import type { Node } from '../../core/graph/node.js'
import type { Run } from '../../core/machine/run.js'
import { SHORT_INPUT } from './tokens.js'

/** Planning a parser anew costs far more than interpreting it, so the chart keeps one after fewer runs than `compile`. */
const RUNS_BEFORE_ANALYSIS = 100

const tables = /* @__PURE__ */ new WeakMap<Node, SharedParsers>()

/** For the runs of the grammar `root`, or `null` where it would not pay. */
export function builtParsersOf(root: Node, run: Run): SharedParsers | null {
  if (root.transient || run.input.length < SHORT_INPUT) return null
  return tables.get(root) ?? tables.set(root, new ParserTable(RUNS_BEFORE_ANALYSIS)).get(root)!
}
