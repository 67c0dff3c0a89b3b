// The syntax tree of a user's file, and ways to walk it.

import type * as acorn from 'acorn'

/** The nodes of TypeScript and JSX that the step looks at. Any other is only walked through. */
type Extension = acorn.Node &
  (
    | {
        type: 'TSAsExpression' | 'TSSatisfiesExpression' | 'TSNonNullExpression' | 'TSTypeAssertion'
        expression: Syntax
      }
    | { type: 'TSInstantiationExpression' | 'TSExternalModuleReference'; expression: Syntax }
    | { type: 'TSEnumDeclaration' | 'TSModuleDeclaration'; id: Syntax }
    | { type: 'TSImportEqualsDeclaration'; id: Syntax; moduleReference: Syntax }
    | { type: 'TSParameterProperty'; parameter: Syntax }
    | { type: 'TSModuleBlock' }
    | { type: 'JSXIdentifier'; name: string }
  )

export type Syntax = acorn.AnyNode | Extension
export type SyntaxOf<Type extends Syntax['type']> = Syntax & { type: Type }
export type FunctionSyntax = SyntaxOf<'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'>
export type Call = SyntaxOf<'CallExpression'>

/** Types refer to no value. */
const TYPE_KEYS = new Set(['typeAnnotation', 'typeParameters', 'typeArguments', 'returnType', 'implements'])
const TYPE_DECLARATIONS = /^TS(Interface|TypeAlias)Declaration$|^TSDeclare/

const isSyntax = (value: unknown): value is Syntax =>
  typeof (value as Syntax | null)?.type === 'string' && !TYPE_DECLARATIONS.test((value as Syntax).type)

interface Links {
  links: { readonly parent: Syntax | null; readonly children: readonly Syntax[] }
}

/** Lets `parentOf` and `childrenOf` answer for every node under `node`. */
export function link(node: Syntax, parent: Syntax | null = null): void {
  const children: Syntax[] = []
  for (const key in node) {
    const value = (node as unknown as Record<string, unknown>)[key]
    if (typeof value !== 'object' || TYPE_KEYS.has(key)) continue
    for (const item of Array.isArray(value) ? value : [value]) if (isSyntax(item)) children.push(item)
  }
  children.sort((a, b) => a.start - b.start)
  ;(node as unknown as Links).links = { parent, children }
  for (const child of children) link(child, node)
}

export const parentOf = (node: Syntax): Syntax | null => (node as unknown as Links).links.parent

/** In the order of the source. */
export const childrenOf = (node: Syntax): readonly Syntax[] => (node as unknown as Links).links.children

/** `visit` gives `false` to keep the walk out of a node. */
export function walk(node: Syntax, visit: (node: Syntax) => boolean | void): void {
  if (visit(node) !== false) for (const child of childrenOf(node)) walk(child, visit)
}

export const isFunction = (node: Syntax): node is FunctionSyntax =>
  node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression'

export const isWithin = (node: Syntax, outer: Syntax): boolean => node.start >= outer.start && node.end <= outer.end

export function closest<T extends Syntax>(node: Syntax, test: (ancestor: Syntax) => ancestor is T): T | null {
  let at = parentOf(node)
  while (at !== null && !test(at)) at = parentOf(at)
  return at
}

export const enclosingFunction = (node: Syntax): FunctionSyntax | null => closest(node, isFunction)

/** The nodes that pass `test` in `root`, outside the functions that it holds. */
export function ownNodes<T extends Syntax>(root: Syntax, test: (node: Syntax) => node is T): T[] {
  const found: T[] = []
  walk(root, (node) => {
    if (test(node)) found.push(node)
    return !isFunction(node)
  })
  return found
}

export const isYield = (node: Syntax): node is SyntaxOf<'YieldExpression'> => node.type === 'YieldExpression'

/** What a function's body can give. */
export const resultsOf = ({ body }: FunctionSyntax): Syntax[] =>
  body.type === 'BlockStatement'
    ? ownNodes(body, (node) => node.type === 'ReturnStatement').flatMap(({ argument }) => argument ?? [])
    : [body]

/** The expression inside `node`, if `node` has its value: a cast, or what a compiler has put around it. */
function wrapped(node: Syntax): Syntax | null {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
      return node.expression
    case 'SequenceExpression':
      return node.expressions.length === 2 && node.expressions[0]!.type === 'Literal' ? node.expressions[1]! : null
    case 'CallExpression':
      // esbuild, and so tsx, keeps the names of functions in this way.
      return node.callee.type === 'Identifier' && node.callee.name === '__name' ? (node.arguments[0] ?? null) : null
    default:
      return null
  }
}

export function unwrapped(node: Syntax): Syntax {
  const inner = wrapped(node)
  return inner === null ? node : unwrapped(inner)
}

/** The outermost expression that `unwrapped` takes to `node`. */
export function withWrappers(node: Syntax): Syntax {
  const parent = parentOf(node)
  return parent !== null && wrapped(parent) === node ? withWrappers(parent) : node
}

/** The name of a key or of a property that is read, unless only running the code can tell. */
export function keyName(key: Syntax, computed: boolean): string | null {
  if (key.type === 'Literal') return String(key.value)
  if (key.type === 'PrivateIdentifier') return `#${key.name}`
  return !computed && key.type === 'Identifier' ? key.name : null
}

/** The `a` of `a.b[c].d`. */
export function rootOf(expression: Syntax): Syntax {
  const node = unwrapped(expression)
  if (node.type === 'ChainExpression') return rootOf(node.expression)
  return node.type === 'MemberExpression' ? rootOf(node.object) : node
}

/** The receiver and the name, if `call` is that of a method. */
export function methodOf(call: Call): { readonly receiver: Syntax; readonly name: string | null } | null {
  const callee = unwrapped(call.callee)
  if (callee.type !== 'MemberExpression') return null
  return { receiver: callee.object, name: keyName(callee.property, callee.computed) }
}

/** What a pattern assigns to: identifiers, and in an assignment also properties. */
export function targetsOf(pattern: Syntax): Syntax[] {
  const node = unwrapped(pattern)
  switch (node.type) {
    case 'ArrayPattern':
      return node.elements.flatMap((element) => (element === null ? [] : targetsOf(element)))
    case 'ObjectPattern':
      return node.properties.flatMap((part) => targetsOf(part.type === 'Property' ? part.value : part))
    case 'AssignmentPattern':
      return targetsOf(node.left)
    case 'RestElement':
      return targetsOf(node.argument)
    case 'TSParameterProperty':
      return targetsOf(node.parameter)
    default:
      return [node]
  }
}
