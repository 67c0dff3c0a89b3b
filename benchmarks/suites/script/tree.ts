// A scripting language with many keywords and operators. Every parser of it builds these nodes.

export type Tree = { readonly kind: string; readonly [field: string]: unknown }

export const KEYWORDS = 'and break continue do else false fn for if in let nil not or return true while'.split(' ')

/** From the tightest to the loosest. All group to the left. */
export const LEVELS = [['*', '/', '%'], ['+', '-'], ['<=', '>=', '<', '>'], ['==', '!='], ['and'], ['or']]

export const OPERATORS = ['=', '==', '!=', '<', '<=', '>', '>=', '+', '-', '*', '/', '%']

export const binary = (left: Tree, right: Tree, operator: string): Tree => ({ kind: 'binary', operator, left, right })
export const unary = (operand: Tree, operator: string): Tree => ({ kind: 'unary', operator, operand })
export const literal = (value: unknown): Tree => ({ kind: 'literal', value })
export const variable = (name: string): Tree => ({ kind: 'variable', name })
export const call = (callee: Tree, args: Tree[]): Tree => ({ kind: 'call', callee, args })
export const index = (target: Tree, key: Tree): Tree => ({ kind: 'index', target, key })
export const member = (target: Tree, name: string): Tree => ({ kind: 'member', target, name })
export const list = (items: Tree[]): Tree => ({ kind: 'list', items })
