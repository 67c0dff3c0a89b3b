import { ambient } from '../../core/graph/ambient.js'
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
  /** Whether a staged block in it has come to run other parsers than the code does. Absent if none can. */
  readonly isStale?: (() => boolean) | undefined
}

/** Finds or makes the code for a node, or gives `null` to leave it to the core. */
export type Supplier = (node: Node) => Linked | null

/** The code of the long-lived nodes, for one kind of input. */
export class Linker {
  /** For a node without code. The interpreter and `call` need each other, so `call` finds it here. */
  readonly interpret: typeof interpret = interpret
  private readonly linked = new WeakMap<Node, Linked | null>()
  private supply: Supplier

  constructor(private readonly supplierFor: (linker: Linker) => Supplier) {
    this.supply = supplierFor(this)
  }

  link(node: Node): Linked | null {
    if (!this.linked.has(node)) this.linkAnew(node)
    if (this.linked.get(node)?.isStale?.()) {
      // What the old supplier knows of the grammar no longer holds.
      this.supply = this.supplierFor(this)
      this.linkAnew(node)
    }
    return this.linked.get(node)!
  }

  /** Also leaves the code in the node, where `call` finds it without a look-up. */
  codeOf(node: Node): Code {
    const linked = this.link(node)
    const code: Code = linked?.code ?? ((...where) => onCore(node, ...where))
    const { began } = ambient
    node.cachedBy = this
    node.cached = linked?.isStale === undefined ? code : this.checkedInEachParse(node, code, began)
    return code
  }

  private checkedInEachParse(node: Node, code: Code, began: number): Code {
    return (run, offset, depth, headroom) =>
      (ambient.began === began ? code : this.codeOf(node))(run, offset, depth, headroom)
  }

  private linkAnew(node: Node): void {
    // Supplying calls the user's predicates and definitions. Should one of them run this very node, the core does it.
    this.linked.set(node, null)
    this.linked.set(node, this.supply(node))
  }
}

export type Linkers = Readonly<Record<InputKind, Linker>>

export function linkersFor(supplierFor: (linker: Linker, kind: InputKind) => Supplier): Linkers {
  const of = (kind: InputKind): Linker => new Linker((linker) => supplierFor(linker, kind))
  return { text: of('text'), bytes: of('bytes'), tokens: of('tokens') }
}
