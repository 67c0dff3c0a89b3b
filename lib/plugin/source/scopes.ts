// Which declaration each name in a file refers to.

import {
  closest,
  enclosingFunction,
  type FunctionSyntax,
  isFunction,
  parentOf,
  type Syntax,
  type SyntaxOf,
  targetsOf,
  unwrapped,
  walk,
} from './tree.js'

export type Name = SyntaxOf<'Identifier' | 'JSXIdentifier'>

export interface Binding {
  readonly name: string
  readonly kind: 'import' | 'const' | 'let' | 'var' | 'function' | 'parameter' | 'other'
  readonly identifier: Syntax
  /** The declarator, the import specifier, the function that has the name or the parameter, and so on. */
  readonly declaration: Syntax
  readonly scope: Syntax
  /** The function that makes it anew on each call. */
  readonly owner: FunctionSyntax | null
  readonly references: Name[]
  /** The places that assign it, its declaration aside. */
  readonly writes: Syntax[]
}

const SCOPES = /^(Program|BlockStatement|StaticBlock|For(In|Of)?Statement|SwitchStatement|CatchClause|TSModuleBlock)$/

const isScope = (node: Syntax): node is Syntax => SCOPES.test(node.type)
const isVarScope = (node: Syntax): node is Syntax =>
  isFunction(node) || node.type === 'Program' || node.type === 'StaticBlock' || node.type === 'TSModuleBlock'

export function isReference(node: Name): boolean {
  const parent = parentOf(node)!
  if ('key' in parent && parent.key === node)
    return ('computed' in parent && parent.computed) || ('value' in parent && parent.value === node)
  if (parent.type === 'MemberExpression') return parent.object === node || parent.computed
  return !/^(Labeled|Break|Continue)Statement$|^MetaProperty$|^(Import|Export)\w*Specifier$/.test(parent.type)
}

/** What `node` assigns to or deletes. */
export function assignedBy(node: Syntax): Syntax[] {
  if (node.type === 'AssignmentExpression') return targetsOf(node.left)
  if (node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete'))
    return [unwrapped(node.argument)]
  const isLoop = node.type === 'ForInStatement' || node.type === 'ForOfStatement'
  return isLoop && node.left.type !== 'VariableDeclaration' ? targetsOf(node.left) : []
}

export class Scopes {
  /** `eval` or `with`, under which a name may mean anything. */
  isDynamic = false
  private readonly declared = new Map<Syntax, Map<string, Binding>>()
  private readonly resolved = new Map<Syntax, Binding | null>()
  private readonly declaredNames = new Set<string>()
  private readonly assignedGlobals = new Set<string>()

  constructor(program: Syntax) {
    const assigned: Syntax[] = []
    const names: Name[] = []
    walk(program, (node) => {
      this.declareFrom(node)
      assigned.push(...assignedBy(node))
      if (node.type === 'WithStatement') this.isDynamic = true
      if ((node.type === 'Identifier' || node.type === 'JSXIdentifier') && !this.resolved.has(node)) names.push(node)
    })
    for (const node of names.filter(isReference)) {
      const binding = this.lookUp(node.name, node)
      this.resolved.set(node, binding)
      binding?.references.push(node)
      if (binding === null && node.name === 'eval') this.isDynamic = true
    }
    for (const node of assigned)
      if (node.type === 'Identifier' && !this.bindingOf(node)?.writes.push(node)) this.assignedGlobals.add(node.name)
  }

  /** For a name where it is used or declared. */
  bindingOf(node: Syntax): Binding | null {
    return this.resolved.get(node) ?? null
  }

  isUse(node: Syntax): node is Name {
    return this.resolved.has(node) && this.bindingOf(node)?.identifier !== node
  }

  /** Whether a name with no binding is one that the file leaves alone. Sloppy code and namespaces can declare others. */
  isTrueGlobal(name: string): boolean {
    return !this.declaredNames.has(name) && !this.assignedGlobals.has(name)
  }

  lookUp(name: string, from: Syntax): Binding | null {
    for (let inner = from, at = parentOf(from); at !== null; inner = at, at = parentOf(at)) {
      if (at.type === 'SwitchStatement' && at.discriminant === inner) continue
      const binding = this.declared.get(at)?.get(name)
      if (binding !== undefined) return binding
    }
    return null
  }

  private declareFrom(node: Syntax): void {
    const inBlock = (id: Syntax, kind: Binding['kind']): void => this.declare(id, kind, node, closest(node, isScope)!)
    if (isFunction(node)) for (const parameter of node.params) this.declare(parameter, 'parameter', node, node)
    switch (node.type) {
      case 'VariableDeclaration': {
        const kind = node.kind === 'var' || node.kind === 'let' ? node.kind : 'const'
        const scope = closest(node, kind === 'var' ? isVarScope : isScope)!
        return node.declarations.forEach((declarator) => this.declare(declarator.id, kind, declarator, scope))
      }
      case 'FunctionDeclaration':
        return void (node.id && inBlock(node.id, 'function'))
      case 'FunctionExpression':
      case 'ClassExpression':
        if (node.id && !this.declared.get(node)?.has(node.id.name)) this.declare(node.id, 'function', node, node)
        return
      case 'ClassDeclaration':
      case 'TSEnumDeclaration':
      case 'TSModuleDeclaration':
        return void (node.id && inBlock(node.id, 'other'))
      case 'TSImportEqualsDeclaration':
        return inBlock(node.id, 'import')
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        return inBlock(node.local, 'import')
      case 'CatchClause':
        return void (node.param && this.declare(node.param, 'other', node, node))
      default:
    }
  }

  private declare(pattern: Syntax, kind: Binding['kind'], declaration: Syntax, scope: Syntax): void {
    const bindings = this.declared.get(scope) ?? this.declared.set(scope, new Map()).get(scope)!
    for (const identifier of targetsOf(pattern)) {
      if (identifier.type !== 'Identifier') continue
      const { name } = identifier
      const owner = isFunction(scope) ? scope : enclosingFunction(scope)
      const binding = bindings.get(name) ?? {
        name,
        kind,
        identifier,
        declaration,
        scope,
        owner,
        references: [],
        writes: [],
      }
      // A second `var` of one name assigns it.
      if (bindings.has(name)) binding.writes.push(identifier)
      bindings.set(name, binding)
      this.resolved.set(identifier, binding)
      this.declaredNames.add(name)
    }
  }
}

export const isTopLevel = ({ scope }: Binding): boolean => scope.type === 'Program'

/** The function or the expression that a name stands for, if it is given one where it is declared and never another. */
export function definitionOf({ kind, declaration, identifier, writes }: Binding): Syntax | null {
  if (writes.length > 0) return null
  if (kind === 'function') return declaration
  const isPlain = declaration.type === 'VariableDeclarator' && declaration.id === identifier
  return isPlain && declaration.init ? unwrapped(declaration.init) : null
}

/** Whether it has one value from the moment that it can be read. */
export const isFixed = ({ kind, writes }: Binding): boolean =>
  writes.length === 0 && kind !== 'import' && kind !== 'var'
