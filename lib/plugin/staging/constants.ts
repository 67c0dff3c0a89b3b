// Whether an expression in a block gives the same parser on every run, so that one evaluation can serve them all.

import { type Binding, definitionOf, isTopLevel } from '../source/scopes.js'
import {
  type Call,
  childrenOf,
  isFunction,
  isWithin,
  keyName,
  methodOf,
  parentOf,
  type Syntax,
  unwrapped,
  walk,
} from '../source/tree.js'
import { type Block, usesCallContext } from './blocks.js'
import type { Module } from './module.js'
import { addReads, noReads, type ReadFinder, type Reads } from './reads.js'
import { type Use, useOfArgument, VALUE_KEYS } from './signatures.js'

/** An expression that needs nothing from a run of its block. */
export interface Constant {
  /** It uses a name from a function around the block. */
  needsClosure: boolean
  /** It hands a new array or object to a function of the user's, which may put that into a result. */
  mayLeak: boolean
  /** A call that may have an effect counts as volatile. */
  readonly reads: Reads
  /** The constants of the block's own that it uses, each after those that it needs. */
  readonly locals: Set<Binding>
}

const PURE_METHODS = new Set(
  'concat entries filter flat flatMap from fromEntries includes join keys map repeat replace replaceAll slice split toLowerCase toReversed toSorted toUpperCase trim values'.split(
    ' ',
  ),
)
const PURE_FUNCTIONS = new Set(['Map', 'Number', 'RegExp', 'Set', 'String'])

export const isLocal = (binding: Binding, { kind, node, body }: Block): boolean =>
  kind === 'helper' ? isWithin(binding.identifier, body) : isFunction(node) && isWithin(binding.identifier, node)

export class ConstantFinder {
  private found!: Constant
  private readonly open = new Set<Binding>()

  constructor(
    private readonly module: Module,
    private readonly readFinder: ReadFinder,
    private readonly block: Block,
  ) {}

  constantOf(expression: Syntax, use: Use): Constant | null {
    const outer = this.found
    const found: Constant = (this.found = {
      needsClosure: false,
      mayLeak: false,
      reads: noReads(),
      locals: new Set<Binding>(),
    })
    const isConstant = this.visit(expression, use)
    this.found = outer
    if (!isConstant) return null
    addReads(found.reads, this.readFinder.readsOf(expression, this.block.node))
    found.needsClosure ||= found.reads.closure.size > 0
    return found
  }

  /** For a `const` of the block's own that is a primitive, or a parser that one evaluation can serve. */
  localConstant(binding: Binding): Constant | null {
    const definition = binding.kind === 'const' ? definitionOf(binding) : null
    const isOwn = binding.owner === this.block.node && !/^For/.test(binding.scope.type)
    if (definition === null || !isOwn || this.open.has(binding)) return null
    const isParser = this.module.isParser(definition) || this.module.isUsedAsParser(binding)
    if (!isParser && !isPrimitive(definition)) return null
    this.open.add(binding)
    const constant = this.constantOf(definition, 'parser')
    this.open.delete(binding)
    return constant?.reads.isVolatile === false && !constant.mayLeak ? constant : null
  }

  private visit(expression: Syntax, use: Use): boolean {
    const node = unwrapped(expression)
    const all = (parts: readonly Syntax[], inner: Use): boolean => parts.every((part) => this.visit(part, inner))
    switch (node.type) {
      case 'Literal':
        return use !== 'value' || isPrimitive(node)
      case 'Identifier':
        return this.visitName(node, node)
      case 'TemplateLiteral':
        return all(node.expressions, 'setting')
      case 'TaggedTemplateExpression':
        return this.module.file.text.slice(node.tag.start, node.tag.end) === 'String.raw' && this.visit(node.quasi, use)
      case 'UnaryExpression':
        return node.operator !== 'delete' && this.visit(node.argument, 'setting')
      case 'BinaryExpression':
        return all(childrenOf(node), 'setting')
      case 'SpreadElement':
        return this.visit(node.argument, use === 'unknown' ? use : 'setting')
      case 'ChainExpression':
      case 'LogicalExpression':
        return all(childrenOf(node), use)
      case 'ConditionalExpression':
        return this.visit(node.test, 'setting') && all([node.consequent, node.alternate], use)
      case 'MemberExpression':
        return all(node.computed ? [node.object, node.property] : [node.object], 'setting')
      case 'ArrayExpression':
      case 'ObjectExpression':
        this.found.mayLeak ||= use === 'unknown'
        return use !== 'value' && childrenOf(node).every((member) => this.visitMember(member, use))
      case 'Property': {
        const isValue = use !== 'parser' && VALUE_KEYS.has(keyName(node.key, node.computed))
        return (
          (!node.computed || this.visit(node.key, 'setting')) && this.visitMember(node.value, isValue ? 'value' : use)
        )
      }
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return this.visitFunction(node)
      case 'NewExpression':
      case 'CallExpression':
        return use !== 'value' && this.visitCall(node as Call, use)
      default:
        return false
    }
  }

  /** A call among the library's settings may build a parser, as those in an operator table do. */
  private visitMember(member: Syntax, use: Use): boolean {
    const isContainer = /^(ArrayExpression|ObjectExpression|Property)$/.test(unwrapped(member).type)
    return this.visit(member, use === 'setting' && !isContainer ? 'unknown' : use)
  }

  private visitName(name: Syntax, within: Syntax): boolean {
    const binding = this.module.scopes.bindingOf(name)
    if (binding === null || isWithin(binding.scope, within)) return true
    if (!isLocal(binding, this.block)) {
      // The parameter of a function that is being visited is neither the block's nor the closure's.
      this.found.needsClosure ||= !isTopLevel(binding) && !isWithin(binding.scope, this.block.body)
      return true
    }
    if (binding.owner !== this.block.node) return true
    const constant = name.start > binding.declaration.end ? this.localConstant(binding) : null
    if (constant === null) return false
    const { found } = this
    const locals = [...constant.locals, binding]
    // They are declared side by side, so two of one name would clash.
    if (locals.some((local) => [...found.locals].some((other) => other !== local && other.name === local.name)))
      return false
    for (const local of locals) found.locals.add(local)
    found.needsClosure ||= constant.needsClosure
    addReads(found.reads, constant.reads)
    return true
  }

  private visitFunction(node: Syntax): boolean {
    let isConstant = node.type !== 'ArrowFunctionExpression' || !usesCallContext(node)
    walk(node, (inner) => {
      if (this.module.scopes.isUse(inner)) isConstant &&= this.visitName(inner, node)
      return isConstant
    })
    return isConstant
  }

  private visitCall(call: Call, use: Use): boolean {
    const { module } = this
    const signature = call.type === 'CallExpression' ? module.signatureOf(call) : null
    const method = methodOf(call)
    const callee = unwrapped(call.callee)
    if (signature !== null) {
      const spread = call.arguments.findIndex(({ type }) => type === 'SpreadElement')
      if (spread >= 0 && signature.uses.includes('value')) return false
      const isMethod = module.imports.of(callee) === null
      if (!(isMethod ? this.visit(method!.receiver, 'parser') : this.visit(callee, 'setting'))) return false
      // A rule that a body makes is defined anew on every run, with any list that it holds.
      const definition = /^(lazy|rule)$/.test(module.exportOf(callee) ?? '') ? call.arguments.at(-1) : undefined
      const body = definition?.type === 'ArrowFunctionExpression' ? definition.body : undefined
      if (body !== undefined && body.type !== 'BlockStatement' && !this.visit(body, 'parser')) return false
      return call.arguments.every((argument, index) => this.visit(argument, useOfArgument(signature, index)))
    }
    const isBuilder = use === 'parser' || (use === 'unknown' && module.isBuilder(callee))
    if (isBuilder && !module.isLibrary(callee))
      return (
        this.visit(callee, callee.type === 'CallExpression' ? use : 'setting') && this.visitArguments(call, 'unknown')
      )
    const isBuiltIn =
      callee.type === 'Identifier'
        ? PURE_FUNCTIONS.has(callee.name) && module.scopes.bindingOf(callee) === null
        : PURE_METHODS.has(method?.name ?? '')
    this.found.mayLeak ||= use === 'unknown'
    this.found.reads.isVolatile ||= !isBuiltIn
    if (!this.visit(callee, 'setting')) return false
    const takesCallback = /^(filter|flatMap|map)$/.test(method?.name ?? '')
    return takesCallback
      ? call.arguments.every((given) => this.visitMapper(given))
      : this.visitArguments(call, 'setting')
  }

  private visitArguments(call: Call, use: Use): boolean {
    return call.arguments.every((argument) => this.visit(argument, use))
  }

  /** The function in `words.map(keyword)` runs while the parser is built, so it must be pure. */
  private visitMapper(given: Syntax): boolean {
    const node = unwrapped(given)
    if (node.type === 'ArrowFunctionExpression' && node.body.type !== 'BlockStatement')
      return this.visitFunction(node) && this.visit(node.body, this.isSpreadAsParsers(node) ? 'parser' : 'unknown')
    this.found.reads.isVolatile ||= !this.module.isBuilder(node) && !this.isSpreadAsParsers(given)
    return this.visit(node, 'setting')
  }

  private isSpreadAsParsers(mapper: Syntax): boolean {
    const call = parentOf(mapper)!
    const spread = parentOf(call)!
    const isMap = call.type === 'CallExpression' && methodOf(call)?.name === 'map'
    return isMap && spread.type === 'SpreadElement' && this.module.useOf(spread) === 'parser'
  }
}

export const isPrimitive = (node: Syntax): boolean => node.type === 'Literal' && !('regex' in node && node.regex)
