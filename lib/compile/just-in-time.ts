// Turning functions into functions with `new Function`.

import { Sight } from '../analysis/sight.js'
import type { InputKind, Node } from '../core/graph/node.js'
import { Compiler } from './compiler.js'
import type { GeneratedFunction } from './emit/generated-function.js'
import { render } from './emit/syntax.js'
import type { Pass } from './options.js'
import type { Substitution } from './rewrite/pass.js'
import { type Code, type Linker, type Linkers, linkersFor, type Supplier } from './runtime/linker.js'
import { support } from './runtime/support.js'

let mayGenerate: boolean | undefined
let scripts = 0

function canGenerateCode(): boolean {
  try {
    return new Function('return true')() as boolean
  } catch {
    return false
  }
}

/** Evaluates `functions` as one script, so that they call one another directly. Adds their code to `codes`. */
function evaluate(
  functions: readonly GeneratedFunction[],
  codes: WeakMap<GeneratedFunction, Code>,
  linker: Linker,
): void {
  const earlier = new Set(functions.flatMap((fn) => [...fn.callees]).filter((fn) => codes.has(fn)))
  const values = [...functions.flatMap((fn) => fn.values), ...[...earlier].map((fn) => [fn.name, codes.get(fn)])]
  const source = render([
    `'use strict'`,
    `const { ${[...new Set(functions.flatMap((fn) => [...fn.helpers]))].join(', ')} } = support`,
    ...values.map(([name], index) => `const ${name} = values[${index}]`),
    ...functions.flatMap((fn) =>
      [...fn.constants, ...fn.linked].map(([name, expression]) => `const ${name} = ${expression}`),
    ),
    ...functions.flatMap((fn) => fn.lines),
    `return [${functions.map((fn) => fn.name).join(', ')}]`,
    // Besides naming the script in profiles, this keeps V8 from sharing type feedback between look-alike grammars.
    `//# sourceURL=fourfold-${++scripts}.js`,
  ])
  const made = new Function('support', 'linker', 'values', source)(
    support,
    linker,
    values.map((entry) => entry[1]),
  ) as Code[]
  functions.forEach((fn, index) => codes.set(fn, made[index]!))
}

/**
 * Linkers that generate code as it is asked for. `onEntry` hears of each node that they are asked about, and `adapt`
 * gives the graph to compile in the place of such a node, or of a site.
 */
export function generatingLinkers(
  passes: readonly Pass[],
  onEntry?: (node: Node) => void,
  substitute?: Substitution,
  adapt?: (node: Node) => Node,
): Linkers {
  return linkersFor((linker: Linker, kind: InputKind): Supplier => {
    let idle: Compiler | null = null
    const codes = new WeakMap<GeneratedFunction, Code>()
    return (node) => {
      onEntry?.(node)
      mayGenerate ??= canGenerateCode()
      if (!mayGenerate) return null
      const root = adapt?.(node) ?? node
      // What a compiler knows is half true until its entry has code. So it is not lent to a parse that a predicate
      // starts meanwhile, and is never used again if it throws.
      const compiler = idle ?? new Compiler(passes, substitute, new Sight(adapt))
      idle = null
      try {
        const entry = compiler.entryOf(root, kind)
        if (entry !== null && entry.fresh.length > 0) evaluate(entry.fresh, codes, linker)
        idle = compiler
        return entry && { code: codes.get(entry.fn)!, pauses: entry.pauses, isStale: entry.isStale }
      } catch (thrown) {
        // The stack has run out, and the core needs far less of it.
        if (thrown instanceof RangeError) return null
        throw thrown
      }
    }
  })
}
