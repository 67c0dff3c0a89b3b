/** In the body of a declaration, `$name` stands for whatever each use has in that place. */
export interface Hole {
  readonly kind: 'hole'
  readonly name: string
}

export type Expression =
  | Hole
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Expression; readonly right: Expression }

export type Operator = '<' | '==' | '+' | '-' | '*' | '/'

export type Statement =
  | Hole
  | { readonly kind: 'assign'; readonly name: string; readonly value: Expression }
  | { readonly kind: 'print'; readonly value: Expression }
  | { readonly kind: 'if'; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
  | { readonly kind: 'while'; readonly test: Expression; readonly body: Statement }
  | { readonly kind: 'block'; readonly body: readonly Statement[] }

type Tree = Expression | Statement

/** `template` with the given holes filled. New syntax is no more than this, so the interpreter never sees any. */
export function fill<T extends Tree>(template: T, parts: ReadonlyMap<string, Tree>): T {
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy)
    if (typeof value !== 'object' || value === null) return value
    const tree = value as Tree
    if (tree.kind === 'hole') return parts.get(tree.name) ?? tree
    return Object.fromEntries(Object.entries(tree).map(([key, field]) => [key, copy(field)]))
  }
  return copy(template) as T
}
