// Finding what a file has to stage.

import { type Call, type FunctionSyntax, isFunction, isYield, methodOf, ownNodes, parentOf } from '../source/tree.js'
import { childrenOf, isWithin, type Syntax, unwrapped, walk } from '../source/tree.js'
import { isReference } from '../source/scopes.js'
import type { Module } from './module.js'

export interface Block {
  /**
   * A `do-block` is the function given to `gen`, a `helper` any other generator function that only delegates, and a
   * `callback` the function given to `chain` or one of its like.
   */
  readonly kind: 'do-block' | 'helper' | 'callback'
  /** A do-block may also be the name of a generator function, or an arrow function that calls one. */
  readonly node: Syntax
  /** The code whose `yield*`s, or for a callback whose results, become sites. */
  readonly body: Syntax
}

export interface DoBlock {
  readonly call: Call
  /** Why it stays a generator, if it does. */
  readonly reason: string | null
}

const OPT_OUT = /\bfourfold-no-stage\b/

/** Each block is written twice, so one that is nested this deep would be written 2⁶ times. */
const MAX_NESTING = 6

const CALLBACK_TAKERS = new Set(['bind', 'chain', 'chainFirst', 'flatMap', 'tap'])

/** Whether the comment stands on the line of `call` or the one before, or first in its body. */
function isOptedOut(call: Syntax, body: Syntax, { file: { comments, text } }: Module): boolean {
  const firstStatement = childrenOf(body)[0]?.start ?? body.end
  return comments.some(
    ({ value, start, end }) =>
      OPT_OUT.test(value) &&
      (end <= call.start
        ? text.slice(end, call.start).split('\n').length <= 2
        : body.type === 'BlockStatement' && start < firstStatement),
  )
}

/** Why a plain function cannot stop at this `yield*` and go on afterwards. */
function obstacleAround(yielded: Syntax, body: Syntax): string | null {
  for (let inner = yielded, at = parentOf(yielded)!; inner !== body; inner = at, at = parentOf(at)!) {
    if (at.type === 'TryStatement') return 'it has a yield* inside try'
    if (at.type === 'SwitchCase' && at.test === inner) return 'it has a yield* in the test of a case'
    if (at.type === 'ChainExpression' && !endsBeforeOptional(yielded, at)) return 'it has a yield* after ?.'
    if (/Pattern$/.test(at.type)) return 'it has a yield* inside a pattern'
    if (/^(Class|JSX|TaggedTemplate)/.test(at.type)) return 'it has a yield* inside a class, JSX or a tagged template'
    if (/^For(In|Of)/.test(at.type) && 'left' in at && at.left === inner)
      return 'it has a yield* in the target of a loop'
  }
  return null
}

function endsBeforeOptional(yielded: Syntax, link: Syntax): boolean {
  if (link.type === 'ChainExpression' || link.type === 'TSNonNullExpression')
    return endsBeforeOptional(yielded, link.expression)
  if (link.type !== 'MemberExpression' && link.type !== 'CallExpression') return true
  const base = link.type === 'MemberExpression' ? link.object : link.callee
  // A method that is called with `?.` needs its receiver, which would be lost in a temporary.
  if (link.type === 'CallExpression' && link.optional) return false
  return isWithin(yielded, base) && endsBeforeOptional(yielded, base)
}

/** Whether the code uses what belongs to one call of its function, which the step's copies would not share. */
export function usesCallContext(body: Syntax): boolean {
  let found = false
  walk(body, (node) => {
    found ||= node.type === 'ThisExpression' || node.type === 'Super'
    found ||= node.type === 'Identifier' && node.name === 'arguments' && isReference(node)
    found ||= node.type === 'MetaProperty' && node.meta.name === 'new'
    return node.type === 'ArrowFunctionExpression' || !isFunction(node)
  })
  return found
}

function obstacleIn({ body, async }: FunctionSyntax): string | null {
  if (async) return 'it is async'
  if (usesCallContext(body)) return 'it uses this or arguments'
  const declarations = ownNodes(body, (node) => node.type === 'VariableDeclaration')
  if (declarations.some(({ kind }) => kind.includes('using'))) return 'it has a using declaration'
  for (const yielded of ownNodes(body, isYield)) {
    const obstacle = yielded.argument ? obstacleAround(yielded, body) : 'it has a yield with no parser'
    if (obstacle !== null) return obstacle
  }
  return null
}

function isHelper(node: Syntax, module: Module): node is FunctionSyntax {
  if (!isFunction(node) || !node.generator) return false
  const parent = parentOf(node)!
  if (parent.type === 'MethodDefinition' || (parent.type === 'Property' && parent.method)) return false
  // A `var` of a parameter's name is that parameter, which it would no longer be in the copies.
  const declared = ownNodes(node.body, (inner) => inner.type === 'VariableDeclarator')
  if (declared.some(({ id }) => module.scopes.bindingOf(id)?.kind === 'parameter')) return false
  const yields = ownNodes(node.body, isYield)
  const onlyDelegates = yields.length > 0 && yields.every(({ delegate }) => delegate)
  return onlyDelegates && obstacleIn(node) === null && !isOptedOut(node, node.body, module)
}

function doBlockOf(call: Call, node: Syntax, module: Module): Block | string {
  const body = isFunction(node) ? node.body : node
  if (isOptedOut(call, body, module)) return 'a comment opts it out'
  if (isFunction(node) && node.generator) {
    if (node.params.length > 0) return 'its function has parameters'
    if (node.id && module.scopes.bindingOf(node.id)!.references.length > 0) return 'its function calls itself by name'
    return obstacleIn(node) ?? { kind: 'do-block', node, body }
  }
  const isThunk = node.type === 'ArrowFunctionExpression' && !node.async && node.params.length === 0
  const callee = isThunk && body.type === 'CallExpression' ? body.callee : node
  const definition = module.definitionAt(callee)
  if (definition === null || !isHelper(definition, module) || (isThunk && usesCallContext(body)))
    return 'its function is no generator function of this file that can be staged'
  return { kind: 'do-block', node, body }
}

function callbackOf(call: Call, module: Module): Block | null {
  const isMethod = methodOf(call)?.name === 'chain' && module.imports.of(call.callee) === null
  if (!isMethod && !CALLBACK_TAKERS.has(module.exportOf(call.callee, 'fourfold/fp-ts') ?? '')) return null
  const node = call.arguments.length === 0 ? call : unwrapped(call.arguments.at(-1)!)
  if (!isFunction(node) || node.generator || node.async || usesCallContext(node)) return null
  const hasTry = ownNodes(node.body, (inner) => inner.type === 'TryStatement').length > 0
  const isSimple = node.params.every((parameter) => ownNodes(parameter, isDefault).length === 0)
  const isStaged = !hasTry && isSimple && !usesCallContext(node.body) && !isOptedOut(node, node.body, module)
  return isStaged ? { kind: 'callback', node, body: node.body } : null
}

const isDefault = (node: Syntax): node is Syntax => node.type === 'AssignmentPattern'

export function findBlocks(module: Module): { blocks: Block[]; doBlocks: DoBlock[] } {
  const blocks: Block[] = []
  const doBlocks: DoBlock[] = []
  const givenToGen = new Set<Syntax>()
  const obstacleAt = (node: Syntax): string | null => {
    if (module.scopes.isDynamic) return 'its file uses eval or with'
    const depth = blocks.filter((outer) => isWithin(node, outer.node)).length
    return depth < MAX_NESTING ? null : `it lies inside ${MAX_NESTING} other blocks`
  }
  walk(module.file.program, (node) => {
    if (node.type === 'CallExpression' && module.exportOf(node.callee) === 'gen' && node.arguments.length > 0) {
      const given = unwrapped(node.arguments[0]!)
      givenToGen.add(given)
      const block = obstacleAt(node) ?? doBlockOf(node, given, module)
      doBlocks.push({ call: node, reason: typeof block === 'string' ? block : null })
      if (typeof block !== 'string') blocks.push(block)
    } else if (node.type === 'CallExpression') {
      const block = callbackOf(node, module)
      if (block !== null && obstacleAt(node) === null) blocks.push(block)
    } else if (!givenToGen.has(node) && isHelper(node, module) && obstacleAt(node) === null) {
      blocks.push({ kind: 'helper', node, body: node.body })
    }
  })
  return { blocks, doBlocks }
}
