import type { Node } from '../core/node.js'
import { emitFunction } from './emit/function.js'
import type { Lines } from './emit/syntax.js'
import type { Knowledge } from './passes/pass.js'
import type { Support } from './runtime/support.js'

/** One generated function, and what it needs from outside. */
export class Unit {
  readonly helpers: Set<keyof Support> = new Set()
  /** Values from the grammar, by their names in the code. */
  readonly values: [name: string, value: unknown][] = []
  /** In an order in which each may use those before it. */
  readonly constants: [name: string, expression: string][] = []
  readonly callees: Set<Unit> = new Set()
  lines: Lines = []

  constructor(
    readonly name: string,
    readonly node: Node,
    /** Whether the function builds the node's value. */
    readonly wanted: boolean,
  ) {}

  /** Writes the function. `suffix` makes its names differ from those of any other unit. */
  write(rewritten: Node, knowledge: Knowledge, unitOf: (node: Node, wanted: boolean) => Unit, suffix: string): void {
    const named = <T>(list: [string, T][], item: T, prefix: string): string => {
      const known = list.find((entry) => Object.is(entry[1], item))
      if (known === undefined) list.push([`${prefix}${list.length}${suffix}`, item])
      return (known ?? list.at(-1)!)[0]
    }
    const environment = {
      ...knowledge,
      helper: (name: keyof Support) => (this.helpers.add(name), name),
      value: (value: unknown, prefix: string) => named(this.values, value, prefix),
      constant: (expression: string, prefix: string) => named(this.constants, expression, prefix),
      callee: (node: Node, wanted: boolean) => {
        const unit = unitOf(node, wanted)
        this.callees.add(unit)
        return unit.name
      },
    }
    this.lines = emitFunction(environment, this.name, this.node, rewritten, this.wanted)
  }
}
