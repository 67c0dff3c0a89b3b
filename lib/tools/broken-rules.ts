import { graphOf } from '../analysis/graph.js'
import { GrammarError } from '../core/errors/grammar-error.js'
import { derivedFrom } from '../core/graph/ambient.js'
import { bodyOf } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'

/** Throws for the first rule of `grammar` whose definition throws, or, if it `needsParsers`, gives no parser. */
export function checkRules(grammar: Node, { needsParsers }: { readonly needsParsers: boolean }): void {
  const { nodes, isUnopened } = graphOf(grammar)
  for (const rule of nodes) {
    if (rule.kind !== 'rule' || !isUnopened(rule)) continue
    try {
      if (needsParsers) bodyOf(rule)
      else derivedFrom(rule, rule.data.define)
    } catch (cause) {
      const name = rule.data.name === undefined ? 'a lazy parser' : `rule ${JSON.stringify(rule.data.name)}`
      throw new GrammarError(`The definition of ${name} threw ${String(cause)}`, { cause })
    }
  }
}
