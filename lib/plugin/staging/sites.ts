// Giving each parser that a block runs a site, which holds as much of it as is constant.

import { type Binding, definitionOf } from '../source/scopes.js'
import {
  childrenOf,
  isFunction,
  isYield,
  methodOf,
  ownNodes,
  resultsOf,
  type Syntax,
  unwrapped,
  walk,
} from '../source/tree.js'
import type { Block } from './blocks.js'
import { type Constant, ConstantFinder, isPrimitive } from './constants.js'
import type { Module } from './module.js'
import { addReads, noReads, type ReadFinder } from './reads.js'
import { type Use, useOfArgument } from './signatures.js'

/** The part of an operand that each run supplies. */
export interface Hole {
  readonly node: Syntax
  readonly use: Use
}

export interface Site {
  readonly index: number
  readonly node: Syntax
  /** `null` if each run builds the whole parser. With `holes`, it describes the rest. */
  readonly constant: Constant | null
  readonly holes: readonly Hole[]
}

interface Shape {
  readonly constants: Constant[]
  readonly holes: Hole[]
}

function merged(constants: readonly Constant[]): Constant | null {
  const reads = noReads()
  for (const constant of constants) addReads(reads, constant.reads)
  const locals = new Set(constants.flatMap((constant) => [...constant.locals]))
  if (new Set([...locals].map(({ name }) => name)).size < locals.size) return null
  return { needsClosure: constants.some(({ needsClosure }) => needsClosure), mayLeak: false, reads, locals }
}

const isSteady = (constant: Constant | null): constant is Constant =>
  constant !== null && !constant.reads.isVolatile && !constant.mayLeak

const isImpure = (node: Syntax): node is Syntax => /^(Call|New|Yield)Expression$/.test(node.type)

export class Sites {
  readonly all: Site[] = []
  /** By the operand of a `yield*`, the result of a callback, or a branch of either. */
  readonly operands = new Map<Syntax, Site>()
  /** The constant parts of the other operands, and the block's own constants. They are not run by themselves. */
  readonly parts = new Map<Syntax, Site>()
  /** The tests of branches that depend only on the arguments of a function around the block, as in `n === last`. */
  readonly tests = new Map<Syntax, Site>()
  private readonly constants: ConstantFinder

  constructor(
    private readonly module: Module,
    readFinder: ReadFinder,
    readonly block: Block,
  ) {
    this.constants = new ConstantFinder(module, readFinder, block)
    const { kind, node, body } = block
    for (const { id } of ownNodes(body, (inner) => inner.type === 'VariableDeclarator')) {
      const binding = id.type === 'Identifier' ? module.scopes.bindingOf(id) : null
      if (binding !== null) this.addLocal(binding)
    }
    if (kind === 'callback' && isFunction(node)) for (const result of resultsOf(node)) this.addOperand(result)
    else if (body.type !== 'BlockStatement') this.addOperand(body)
    else for (const { argument } of ownNodes(body, isYield)) this.addOperand(argument!)
  }

  /** The site of the test `node`, if it is one of `tests`. */
  testAt(node: Syntax): Site | undefined {
    const isPlain = !this.tests.has(node) && ownNodes(node, isImpure).length === 0 && !isImpure(node)
    const constant = isPlain ? this.constants.constantOf(node, 'setting') : null
    // Only the tools ask for its value, so no parse has to watch what it reads.
    if (isSteady(constant) && constant.needsClosure) this.add(this.tests, node, { ...constant, reads: noReads() })
    return this.tests.get(node)
  }

  private add(table: Map<Syntax, Site>, node: Syntax, constant: Constant | null, holes: readonly Hole[] = []): void {
    const site = { index: this.all.length, node, constant, holes }
    this.all.push(site)
    table.set(node, site)
  }

  private addLocal(binding: Binding): void {
    const constant = this.constants.localConstant(binding)
    const definition = definitionOf(binding)
    if (constant !== null && !isPrimitive(definition!)) this.add(this.parts, definition!, constant)
  }

  private addOperand(operand: Syntax): void {
    const node = unwrapped(operand)
    // The name of a generator function that is given to `gen` is called, and so read as a builder is.
    const constant = this.constants.constantOf(node, 'parser')
    if (node.type === 'ConditionalExpression' && !isSteady(constant)) {
      this.addOperand(node.consequent)
      return this.addOperand(node.alternate)
    }
    if (constant !== null) return this.add(this.operands, node, constant)
    const shape: Shape = { constants: [], holes: [] }
    const rest = this.addShape(node, shape) ? merged(shape.constants) : null
    this.add(this.operands, node, rest, rest === null ? [] : shape.holes)
    this.addPartsOf(node)
  }

  /** Gives whether `node` is a call of the library whose changing arguments can all be holes. */
  private addShape(node: Syntax, shape: Shape): boolean {
    if (node.type !== 'CallExpression') return false
    const signature = this.module.signatureOf(node)
    if (!signature?.takesHoles || node.arguments.some(({ type }) => type === 'SpreadElement')) return false
    const parts = node.arguments.map((argument, index): Hole => ({
      node: argument,
      use: useOfArgument(signature, index),
    }))
    if (this.module.imports.of(node.callee) === null) parts.unshift({ node: methodOf(node)!.receiver, use: 'parser' })
    else parts.unshift({ node: node.callee, use: 'setting' })

    const own: Shape = { constants: [], holes: [] }
    for (const { node: part, use } of parts) {
      const inner = unwrapped(part)
      const constant = this.constants.constantOf(inner, use)
      if (isSteady(constant)) own.constants.push(constant)
      else if (use === 'setting' || (use === 'callback' && !isFunction(inner))) return false
      else if (use !== 'parser' || !this.addShape(inner, own)) {
        // An array has a `map` too.
        if (part === parts[0]!.node && methodOf(node)?.name === 'map' && !this.module.isParser(inner)) return false
        own.holes.push({ node: inner, use })
      }
    }
    shape.constants.push(...own.constants)
    shape.holes.push(...own.holes)
    return true
  }

  /** Holds the largest constant parsers inside an operand that is built on every run. */
  private addPartsOf(operand: Syntax): void {
    for (const child of childrenOf(operand))
      walk(child, (node) => {
        if (isFunction(node) || isYield(node)) return false
        if (node.type !== 'CallExpression') return true
        const isParser = this.module.useOf(node) === 'parser' || this.module.isParser(node)
        const constant = isParser ? this.constants.constantOf(node, 'parser') : null
        if (!isSteady(constant)) return true
        this.add(this.parts, node, constant)
        return false
      })
  }
}
