// From what a user's code gives to a node. The machine needs this, and `build.ts` needs the machine.

import { GrammarError } from '../errors/grammar-error.js'
import { derivedFrom } from './ambient.js'
import type { Node, RuleNode } from './node.js'

/** By shape, not `instanceof`: a program can load the ESM and the CommonJS build together. */
export const isNode = (value: unknown): value is Node =>
  (value as Partial<Node> | null | undefined)?.transient !== undefined

const MENDS: Readonly<Record<string, string>> = {
  undefined: ' If it is defined further down, refer to it as lazy(() => parser).',
  string: ' Wrap it in string().',
  array: ' Spread it.',
  function: ' Call it.',
}

/** The node behind a parser. `where` completes "Expected a parser …". */
export function nodeOf(parser: unknown, where = 'as an argument'): Node {
  if (isNode(parser)) return parser
  const type = parser === null ? 'null' : Array.isArray(parser) ? 'array' : typeof parser
  throw new GrammarError(`Expected a parser ${where}, but got ${type}.${MENDS[type] ?? ''}`)
}

/** A rule's body, defined on first use. It lives as long as the rule does, even if a parse is what asks for it. */
export const bodyOf = (rule: RuleNode): Node => rule.data.body ?? define(rule)

function define(rule: RuleNode): Node {
  return (rule.data.body = nodeOf(derivedFrom(rule, rule.data.define), 'from the definition of a rule'))
}
