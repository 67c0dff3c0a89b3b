import type { Node } from '../../core/graph/node.js'
import { keyOf } from '../aot/values.js'
import type { Knowledge } from '../rewrite/pass.js'
import type { Support } from '../runtime/support.js'
import { emitFunction } from './function.js'
import type { Lines } from './syntax.js'
import type { Environment } from './writer.js'

/** One generated function, and what it needs from outside. */
export class GeneratedFunction {
  readonly name: string
  readonly helpers: Set<keyof Support> = new Set()
  /** Values from the grammar, with their names in the code. */
  readonly values: [name: string, value: unknown][] = []
  /** In an order in which each may use those before it. */
  readonly constants: [name: string, expression: string][] = []
  /** The constants that name callees, and so are evaluated once those exist. */
  readonly linked: [name: string, expression: string][] = []
  readonly callees: Set<GeneratedFunction> = new Set()
  lines: Lines = []

  constructor(
    title: string,
    /** It ends each name, which makes them differ from those of any other function. */
    private readonly number: number,
    readonly node: Node,
    /** Whether the function builds the node's value. */
    readonly wanted: boolean,
  ) {
    this.name = `${title}$${number}`
  }

  write(rewritten: Node, knowledge: Knowledge, functionOf: (node: Node, wanted: boolean) => GeneratedFunction): void {
    const environment: Environment = {
      ...knowledge,
      helper: (name) => {
        this.helpers.add(name)
        return name
      },
      value: this.naming(this.values),
      constant: this.naming(this.constants),
      linked: this.naming(this.linked),
      callee: (node, wanted) => {
        const fn = functionOf(node, wanted)
        this.callees.add(fn)
        return fn.name
      },
    }
    this.lines = emitFunction(environment, this.name, this.node, rewritten, this.wanted)
  }

  private naming<T>(list: [string, T][]): (item: T, prefix: string) => string {
    const names = new Map<unknown, string>()
    return (item, prefix) => {
      const key = keyOf(item)
      if (!names.has(key)) {
        names.set(key, `${prefix}_${list.length}$${this.number}`)
        list.push([names.get(key)!, item])
      }
      return names.get(key)!
    }
  }
}
