// What is known of a file as a whole: its names, and which of its expressions are parsers or build them.

import { Imports } from '../source/imports.js'
import { Mutations } from '../source/mutations.js'
import type { SourceFile } from '../source/parse.js'
import { type Binding, definitionOf, Scopes } from '../source/scopes.js'
import {
  type Call,
  isFunction,
  keyName,
  methodOf,
  parentOf,
  resultsOf,
  type Syntax,
  unwrapped,
  walk,
  withWrappers,
} from '../source/tree.js'
import { METHODS, type Signature, signatureOf, type Use, useOfArgument } from './signatures.js'

/** The exports of the main entry point that give a function or an entry of a table, and not a parser. */
const GIVES_NO_PARSER = /^(lexeme|symbol|infix\w+|postfix|prefix)$/

export class Module {
  readonly scopes: Scopes
  readonly imports: Imports
  readonly mutations: Mutations
  /** The functions, as a binding and the properties after it, that the file calls where a parser must stand. */
  private readonly builders = new Set<string>()
  private readonly parsers = new Map<Syntax, boolean>()

  constructor(readonly file: SourceFile) {
    this.scopes = new Scopes(file.program)
    this.imports = new Imports(this.scopes)
    this.mutations = new Mutations(file.program, this.scopes)
    walk(file.program, (node) => {
      if (node.type === 'CallExpression' && this.useOf(node) === 'parser') this.builders.add(this.pathOf(node.callee))
    })
    this.builders.delete('')
    // Some answers were given before all the builders were known.
    this.parsers.clear()
  }

  /** The name of the export of `module` that `node` stands for. */
  exportOf(node: Syntax, module = 'fourfold'): string | null {
    const imported = this.imports.of(node)
    return imported?.module === module ? imported.name : null
  }

  isLibrary(node: Syntax): boolean {
    return /^fourfold(\/fp-ts)?$/.test(this.imports.of(node)?.module ?? '')
  }

  /** For a call of one of the library's builders, or of a method of a parser. */
  signatureOf(call: Call): Signature | null {
    const imported = this.imports.of(call.callee)
    if (imported !== null) return imported.name === null ? null : signatureOf(imported.module, imported.name)
    const method = methodOf(call)
    const signature = METHODS.get(method?.name ?? '')
    return signature && (this.isParser(method!.receiver) || this.useOf(call) === 'parser') ? signature : null
  }

  /** How the code around `expression` uses it. */
  useOf(expression: Syntax): Use {
    const node = withWrappers(expression)
    const parent = parentOf(node)!
    if (parent.type === 'YieldExpression') return 'parser'
    if (parent.type === 'ConditionalExpression') return parent.test === node ? 'setting' : this.useOf(parent)
    if (parent.type === 'CallExpression' && parent.callee !== node) {
      const signature = this.signatureOf(parent)
      return signature === null ? 'unknown' : useOfArgument(signature, parent.arguments.indexOf(node as never))
    }
    const call = parent.type === 'MemberExpression' && parent.object === node ? parentOf(parent)! : null
    const isReceiver = call?.type === 'CallExpression' && call.callee === parent
    return isReceiver && this.imports.of(node) === null && this.signatureOf(call) !== null ? 'parser' : 'unknown'
  }

  /** Whether `expression` is known to be a parser. */
  isParser(expression: Syntax): boolean {
    const node = unwrapped(expression)
    // Set first, since definitions can be circular.
    if (!this.parsers.has(node)) this.parsers.set(node, false).set(node, this.findParser(node))
    return this.parsers.get(node)!
  }

  /** Whether `callee` is known to build parsers, which lets the step take it for pure. */
  isBuilder(callee: Syntax): boolean {
    const node = unwrapped(callee)
    if (this.builders.has(this.pathOf(node))) return true
    const name = this.exportOf(node)
    if (name !== null) return signatureOf('fourfold', name) !== null && !GIVES_NO_PARSER.test(name)
    const definition = this.definitionAt(node) ?? node
    if (definition.type === 'CallExpression') return /^(lexeme|symbol)$/.test(this.exportOf(definition.callee) ?? '')
    if (!isFunction(definition) || definition.generator) return false
    const results = resultsOf(definition)
    return results.length > 0 && results.every((result) => this.isParser(result))
  }

  definitionAt(name: Syntax): Syntax | null {
    const binding = this.scopes.bindingOf(name)
    return binding && definitionOf(binding)
  }

  isUsedAsParser({ references }: Binding): boolean {
    return references.some((reference) => this.useOf(reference) === 'parser')
  }

  private findParser(node: Syntax): boolean {
    if (node.type === 'ConditionalExpression') return this.isParser(node.consequent) && this.isParser(node.alternate)
    if (node.type === 'CallExpression') {
      const method = methodOf(node)
      const isMethod = METHODS.has(method?.name ?? '') && method!.name !== 'pipe' && this.isParser(method!.receiver)
      return isMethod || this.isBuilder(node.callee)
    }
    // An export that is not called is a parser, such as `digit`, or a builder, which has none of a parser's methods.
    if (this.exportOf(node) !== null) return true
    const definition = this.definitionAt(node)
    return definition !== null && this.isParser(definition)
  }

  private pathOf(expression: Syntax): string {
    const node = unwrapped(expression)
    if (node.type !== 'MemberExpression') return String(this.scopes.bindingOf(node)?.identifier.start ?? '')
    const [object, name] = [this.pathOf(node.object), keyName(node.property, node.computed)]
    return object === '' || name === null ? '' : `${object}.${name}`
  }
}
