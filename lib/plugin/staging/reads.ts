// What building a parser reads that could change: variables that are assigned, imports, and the properties of objects.
// It follows the helpers of the file, and takes those of other files for pure.

import { isOnlyChanged } from '../source/mutations.js'
import { type Binding, definitionOf, isFixed, isTopLevel, type Name } from '../source/scopes.js'
import { isFunction, isWithin, keyName, parentOf, type Syntax, unwrapped, walk, withWrappers } from '../source/tree.js'
import type { Module } from './module.js'
import type { Use } from './signatures.js'

export interface Reads {
  /** One of them can change in the middle of a parse. */
  isVolatile: boolean
  /** Expressions whose values are compared from one parse to the next, by the scope in which they can be read. */
  readonly module: Set<string>
  readonly closure: Set<string>
}

export const noReads = (): Reads => ({ isVolatile: false, module: new Set(), closure: new Set() })

export function addReads(reads: Reads, more: Reads): void {
  reads.isVolatile ||= more.isVolatile
  for (const scope of ['module', 'closure'] as const) for (const path of more[scope]) reads[scope].add(path)
}

const BUILT_INS =
  /^(undefined|NaN|Infinity|Array|BigInt|Boolean|JSON|Map|Math|Number|Object|RegExp|Set|String|Symbol|\w*Error|parse(Int|Float)|console)$/

/** The properties that the code reads from `name`, one inside another, short of a method that it calls. */
function propertiesAfter(name: Syntax, isNamespace: boolean): string[] {
  const properties: string[] = []
  for (let node = withWrappers(name); ;) {
    const member = parentOf(node)!
    if (member.type !== 'MemberExpression' || member.object !== node) return properties
    const property = keyName(member.property, member.computed)
    const outer = parentOf((node = withWrappers(member)))!
    const isMethod = outer.type === 'CallExpression' && outer.callee === member
    if (property === null || property.startsWith('#') || (isMethod && !(isNamespace && properties.length === 0)))
      return properties
    properties.push(property)
  }
}

const pathOf = (name: string, properties: readonly string[]): string =>
  name + properties.map((key) => (/^[A-Za-z_$][\w$]*$/.test(key) ? `?.${key}` : `?.[${JSON.stringify(key)}]`)).join('')

/** A name that some code uses as it runs, or a property that it reads from something with no name. */
type Mention = { readonly name: Name; readonly use: Use } | { readonly property: string }

export class ReadFinder {
  private readonly mentions = new Map<Syntax, Mention[]>()

  constructor(private readonly module: Module) {}

  /** What evaluating `expression` reads. `block` is where its closure's names must be readable from. */
  readsOf(expression: Syntax, block: Syntax): Reads {
    const reads = noReads()
    const followed = new Set([expression])
    for (const code of followed)
      for (const mention of this.mentionsIn(code)) {
        if ('property' in mention) reads.isVolatile ||= this.module.mutations.isAssignedProperty(mention.property)
        else for (const next of this.read(mention.name, mention.use, code, block, reads)) followed.add(next)
      }
    return reads
  }

  /** Adds to `reads`, and gives the code that using the name may run. */
  private read(name: Name, use: Use, code: Syntax, block: Syntax, reads: Reads): Syntax[] {
    const { scopes, mutations, imports } = this.module
    const binding = scopes.bindingOf(name)
    const properties = propertiesAfter(name, imports.of(name)?.name === null)
    if (binding === null) {
      if (!scopes.isTrueGlobal(name.name)) reads.isVolatile = true
      else if (!BUILT_INS.test(name.name)) reads.module.add(pathOf(name.name, properties))
      return []
    }
    const isOpened = properties.length > 0 || use === 'setting' || use === 'unknown'
    reads.isVolatile ||= mutations.changesInParse(binding, isOpened)
    if (isWithin(binding.scope, code)) return []
    const definition = definitionOf(binding)
    const isParser = definition !== null && this.module.isParser(definition)
    const isAtom = isParser || (definition !== null && (isFunction(definition) || definition.type === 'Literal'))
    if (!isFixed(binding) || properties.length > 0 || (isOpened && !isAtom)) {
      if (isTopLevel(binding)) reads.module.add(pathOf(name.name, properties))
      else if (scopes.lookUp(name.name, block) === binding) reads.closure.add(pathOf(name.name, properties))
      else if (!isWithin(binding.scope, block)) reads.isVolatile ||= mutations.isChanged(binding)
    }
    return isOpened && !isParser ? this.sourcesOf(binding) : []
  }

  /** The code that may have given a name its value. */
  private sourcesOf(binding: Binding): Syntax[] {
    const { kind, declaration, writes } = binding
    if (kind === 'import') return []
    const assigned = writes.map((write) => parentOf(write)!)
    return [...assigned, ...(kind === 'parameter' ? this.module.mutations.argumentsFor(binding) : [declaration])]
  }

  private mentionsIn(code: Syntax): Mention[] {
    const { module } = this
    let mentions = this.mentions.get(code)
    if (mentions !== undefined) return mentions
    this.mentions.set(code, (mentions = []))
    walk(code, (node) => {
      // A callback reads what it reads when the parse calls it, and a generator when it is run.
      if (isFunction(node) && node !== code && module.useOf(node) === 'callback') return false
      if (node.type === 'BlockStatement' && 'generator' in parentOf(node)!) return !isGenerator(parentOf(node)!)
      if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier' && node.type !== 'MemberExpression') return true
      if (module.isLibrary(node)) return false
      if (node.type === 'MemberExpression') {
        const isExport = module.imports.of(unwrapped(node.object))?.name === null
        const property = keyName(node.property, node.computed)
        if (property !== null && !isExport && !isAssignedHere(node)) mentions.push({ property })
      } else if (module.scopes.isUse(node) && !isOnlyChanged(node)) {
        mentions.push({ name: node, use: module.useOf(node) })
      }
      return true
    })
    return mentions
  }
}

const isGenerator = (node: Syntax): boolean => isFunction(node) && node.generator

function isAssignedHere(member: Syntax): boolean {
  const parent = parentOf(member)!
  const isTarget =
    parent.type === 'UpdateExpression' || (parent.type === 'AssignmentExpression' && parent.left === member)
  return isTarget && parentOf(parent)!.type === 'ExpressionStatement'
}
