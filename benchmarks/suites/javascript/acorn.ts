import { parse } from 'acorn'

export default (text: string): unknown => parse(text, { ecmaVersion: 5 })

/** A copy of an ESTree in plain objects, with no `start` or `end`, and with each `RegExp` as its text. */
export function withoutPositions(tree: unknown): unknown {
  if (typeof tree !== 'object' || tree === null) return tree
  if (Array.isArray(tree)) return tree.map(withoutPositions)
  if (tree instanceof RegExp) return String(tree)
  const fields = Object.entries(tree).filter(([key]) => key !== 'start' && key !== 'end')
  return Object.fromEntries(fields.map(([key, value]) => [key, withoutPositions(value)]))
}
