// Which expressions in a file stand for the library's exports, under any form of import.

import { type Binding, definitionOf, type Scopes } from './scopes.js'
import { keyName, parentOf, type Syntax, unwrapped } from './tree.js'

export interface Imported {
  readonly module: string
  /** `null` for the module as a whole. */
  readonly name: string | null
}

/** What compilers put around `require` to make it look like `import`. */
const INTEROP = /^_*(toESM|import(Star|Default)|interop_?[rR]equire\w*)$/

const whole = (specifier: Syntax | undefined): Imported | null =>
  specifier?.type === 'Literal' && typeof specifier.value === 'string' ? { module: specifier.value, name: null } : null

function member(object: Imported | null, name: string | null): Imported | null {
  if (object === null || object.name !== null || name === null) return null
  return name === 'default' ? object : { module: object.module, name }
}

export class Imports {
  private readonly known = new Map<Binding, Imported | null>()

  constructor(private readonly scopes: Scopes) {}

  of(expression: Syntax): Imported | null {
    const node = unwrapped(expression)
    switch (node.type) {
      case 'Identifier': {
        const binding = this.scopes.bindingOf(node)
        if (binding === null) return null
        // Set first, since definitions can be circular.
        if (!this.known.has(binding)) this.known.set(binding, null).set(binding, this.ofBinding(binding))
        return this.known.get(binding)!
      }
      case 'MemberExpression':
        return member(this.of(node.object), keyName(node.property, node.computed))
      case 'AwaitExpression':
        return node.argument.type === 'ImportExpression' ? whole(node.argument.source) : null
      case 'TSExternalModuleReference':
        return whole(node.expression)
      case 'CallExpression': {
        const [first] = node.arguments
        if (this.isRequire(node.callee)) return whole(first)
        return first && node.callee.type === 'Identifier' && INTEROP.test(node.callee.name) ? this.of(first) : null
      }
      default:
        return null
    }
  }

  private isRequire(callee: Syntax): boolean {
    if (callee.type === 'Identifier' && callee.name === 'require') return true
    const binding = this.scopes.bindingOf(callee)
    const maker = binding === null ? callee : definitionOf(binding)
    return maker?.type === 'CallExpression' && this.of(maker.callee)?.name === 'createRequire'
  }

  private ofBinding(binding: Binding): Imported | null {
    const { declaration, identifier, writes } = binding
    if (declaration.type === 'TSImportEqualsDeclaration') return this.of(declaration.moduleReference)
    const statement = parentOf(declaration)!
    if (statement.type === 'ImportDeclaration') {
      const module = whole(statement.source)
      return declaration.type === 'ImportSpecifier' ? member(module, keyName(declaration.imported, false)) : module
    }
    if (declaration.type !== 'VariableDeclarator' || !declaration.init || writes.length > 0) return null
    if (declaration.id === identifier) return this.of(declaration.init)
    const property = parentOf(identifier)!
    const isDirect = property.type === 'Property' && parentOf(property) === declaration.id
    return isDirect ? member(this.of(declaration.init), keyName(property.key, property.computed)) : null
  }
}
