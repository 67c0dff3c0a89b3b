// What a file may change while a parse is running. A change between two parses is found at run time instead.

import { assignedBy, type Binding, definitionOf, type Scopes } from './scopes.js'
import {
  type Call,
  enclosingFunction,
  isFunction,
  keyName,
  methodOf,
  parentOf,
  rootOf,
  type Syntax,
  unwrapped,
  walk,
  withWrappers,
} from './tree.js'

const MUTATORS = new Set('add clear copyWithin delete fill pop push reverse set shift sort splice unshift'.split(' '))
const STATIC_MUTATORS = new Set(['assign', 'defineProperty', 'defineProperties', 'set', 'deleteProperty'])

/** The object that a call such as `list.push(x)` or `Object.assign(list, x)` changes. */
function mutatedBy(call: Call): Syntax | null {
  const method = methodOf(call)
  if (method === null) return null
  const { receiver, name } = method
  if (receiver.type === 'Identifier' && (receiver.name === 'Object' || receiver.name === 'Reflect'))
    return STATIC_MUTATORS.has(name ?? '') ? (call.arguments[0] ?? null) : null
  return MUTATORS.has(name ?? '') ? receiver : null
}

/** Whether the statement around `name` only changes it, as `calls++` and `log.push(x)` do. */
export function isOnlyChanged(name: Syntax): boolean {
  let node = name
  while (rootOf(parentOf(node)!) === name) node = parentOf(node)!
  const change = parentOf(node)!
  if (parentOf(change)?.type !== 'ExpressionStatement') return false
  const changed = change.type === 'CallExpression' ? [mutatedBy(change)] : assignedBy(change)
  return changed.some((target) => target !== null && rootOf(target) === name)
}

export class Mutations {
  private readonly places = new Map<Binding, Set<Syntax>>()
  private readonly properties = new Set<string>()

  constructor(
    program: Syntax,
    private readonly scopes: Scopes,
  ) {
    walk(program, (node) => {
      const receiver = node.type === 'CallExpression' ? mutatedBy(node) : null
      if (receiver !== null) this.add(receiver, node)
      for (const target of assignedBy(node)) {
        if (target.type !== 'MemberExpression') continue
        this.add(target.object, node)
        if (this.mayBeShared(target)) this.properties.add(keyName(target.property, target.computed) ?? '')
      }
    })
  }

  /** Whether the file assigns `binding` or changes its object anywhere. */
  isChanged(binding: Binding): boolean {
    return binding.writes.length > 0 || this.places.has(binding)
  }

  /** Whether a callback or a do-block could assign it, or with `orItsObject` also change the object that it holds. */
  changesInParse(binding: Binding, orItsObject: boolean): boolean {
    const { owner, writes } = binding
    const places = orItsObject ? [...writes, ...(this.places.get(binding) ?? [])] : writes
    return places.some((place) => owner?.generator === true || enclosingFunction(place) !== owner)
  }

  /** Whether some function assigns a property of this name, on an object that it did not make itself. */
  isAssignedProperty(name: string): boolean {
    return this.properties.has(name)
  }

  /** What the calls in the file pass for a parameter. */
  argumentsFor({ kind, declaration, identifier }: Binding): Syntax[] {
    if (kind !== 'parameter' || !isFunction(declaration)) return []
    const holder = declaration.type === 'FunctionDeclaration' ? declaration : parentOf(withWrappers(declaration))!
    const name = 'id' in holder && holder.id ? this.scopes.bindingOf(holder.id) : null
    const index = declaration.params.findIndex(({ end }) => identifier.end <= end)
    return (name?.references ?? []).flatMap((reference) => {
      const call = parentOf(withWrappers(reference))!
      return (call.type === 'CallExpression' && unwrapped(call.callee) === reference && call.arguments[index]) || []
    })
  }

  private add(object: Syntax, place: Syntax): void {
    const binding = this.scopes.bindingOf(rootOf(object))
    if (binding === null || this.places.get(binding)?.has(place)) return
    this.places.set(binding, (this.places.get(binding) ?? new Set<Syntax>()).add(place))
    const definition = definitionOf(binding)
    for (const alias of definition === null ? this.argumentsFor(binding) : [definition]) this.add(alias, place)
  }

  private mayBeShared(target: Syntax): boolean {
    const changer = enclosingFunction(target)
    if (changer === null) return false
    const root = rootOf(target)
    const method = parentOf(changer)!
    if (root.type === 'ThisExpression') return method.type !== 'MethodDefinition' || method.kind !== 'constructor'
    const binding = this.scopes.bindingOf(root)
    const definition = binding?.owner === changer ? definitionOf(binding) : null
    return !/^(Object|Array|Yield|New)Expression$/.test(definition?.type ?? '')
  }
}
