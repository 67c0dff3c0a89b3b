import type { InputKind, Node } from '../../core/graph/node.js'
import type { Outcome, Run } from '../../core/machine/run.js'
import { interpret } from '../do-blocks/interpret.js'
import { onCore } from './on-core.js'

/**
 * Generated code for one node. It gives a value and leaves the end in `run.offset`, or gives `FAIL`, or `TAIL`.
 * `depth` counts the open rules. `headroom` is what it may use of the stack, and also of the depth that the core
 * leaves unchecked, so that one comparison guards both.
 */
export type Code = (run: Run, offset: number, depth: number, headroom: number) => Outcome

export interface Linked {
  readonly code: Code
  /** Whether the node may wait for an effect, which generated code cannot do. */
  readonly pauses: boolean
}

/** Finds or makes the code for a node, or gives `null` to leave it to the core. */
export type Supplier = (node: Node) => Linked | null

/** Finds code for a node that was built during the parse, if enough of its like have run before it. */
export interface Shapes {
  codeFor(node: Node, linker: Linker): Code | null
}

/** The code of the long-lived nodes, for one kind of input. */
export class Linker {
  /** Those of the compiled parser that is running. They hold parts of its grammar, so they must not outlive it. */
  shapes: Shapes | null = null
  /** For a node without code. The interpreter and `call` need each other, so `call` finds it here. */
  readonly interpret: typeof interpret = interpret
  private readonly linked = new WeakMap<Node, Linked | null>()
  private readonly supply: Supplier

  constructor(supplierFor: (linker: Linker) => Supplier) {
    this.supply = supplierFor(this)
  }

  link(node: Node): Linked | null {
    if (!this.linked.has(node)) {
      // Supplying calls the user's predicates and definitions. Should one of them run this very node, the core does it.
      this.linked.set(node, null)
      this.linked.set(node, this.supply(node))
    }
    return this.linked.get(node)!
  }

  /** Also leaves the code in the node, where `call` finds it without a look-up. */
  codeOf(node: Node): Code {
    const code: Code = this.link(node)?.code ?? ((...where) => onCore(node, ...where))
    node.cached = code
    node.cachedBy = this
    return code
  }
}

export type Linkers = Readonly<Record<InputKind, Linker>>

export function linkersFor(supplierFor: (linker: Linker, kind: InputKind) => Supplier): Linkers {
  const of = (kind: InputKind): Linker => new Linker((linker) => supplierFor(linker, kind))
  return { text: of('text'), bytes: of('bytes'), tokens: of('tokens') }
}
