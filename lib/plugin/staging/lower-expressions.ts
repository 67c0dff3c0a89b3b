// An expression with `yield*` inside, as statements and then an expression without it. A plain function can only leave
// between two statements, so whatever is evaluated before a `yield*` goes into a temporary first.

import { type Code, joined, type Replacement } from '../source/printer.js'
import { isFixed } from '../source/scopes.js'
import {
  type Call,
  childrenOf,
  isFunction,
  isYield,
  ownNodes,
  parentOf,
  type Syntax,
  unwrapped,
} from '../source/tree.js'
import type { Module } from './module.js'
import type { Names } from './names.js'
import type { Site, Sites } from './sites.js'

/** Prints a node of the block, with the given parts of it replaced. */
export type Copy = (node: Syntax, replacements?: readonly Replacement[]) => Code

const replacing = ({ start, end }: Syntax, code: Code): Replacement => ({ start, end, code: () => code })

export class ExpressionLowering {
  /** The statements so far. */
  out: Code[] = []
  /** How many `for…of` loops are open, whose iterators must not be closed when a parser fails. */
  openIterators = 0
  private temporaries = 0
  private readonly yielding = new Set<Syntax>()

  constructor(
    private readonly module: Module,
    private readonly sites: Sites,
    readonly names: Names,
    readonly copy: Copy,
  ) {
    for (const yielded of ownNodes(sites.block.body, isYield))
      for (let at: Syntax | null = yielded; at !== null && !isFunction(at); at = parentOf(at)) this.yielding.add(at)
  }

  yields(node: Syntax | null | undefined): boolean {
    return this.yielding.has(node!)
  }

  /** The statements that `write` adds, in braces. */
  braced(write: () => void): Code {
    const outer = this.out
    const inner = (this.out = [])
    write()
    this.out = outer
    return ['{\n', inner, '}\n']
  }

  temporary(): string {
    return `${this.names.prefix}${++this.temporaries}`
  }

  save(value: Code, keyword: 'const' | 'let' = 'const'): string {
    const name = this.temporary()
    this.out.push([`${keyword} ${name} = (`, value, ');\n'])
    return name
  }

  /** Adds the statements for `node`, and gives what is left to evaluate. That can stand wherever `node` did. */
  lower(node: Syntax): Code {
    if (!this.yields(node)) return this.copy(node)
    switch (node.type) {
      case 'YieldExpression':
        return this.run(node.argument!, node)
      case 'ConditionalExpression':
        if (!this.yields(node.consequent) && !this.yields(node.alternate)) break
        return this.conditional(node, (branch) => this.lower(branch))
      case 'LogicalExpression': {
        if (!this.yields(node.right)) break
        const result = this.save(this.lower(node.left), 'let')
        this.unlessSettled(node.operator, result, () => [`${result} = (`, this.lower(node.right), ')'])
        return result
      }
      case 'AssignmentExpression':
        return this.assignment(node)
      case 'CallExpression':
        return this.call(node)
      default:
    }
    return this.copy(node, this.inOrder(operandsOf(node)))
  }

  /** Runs the parser that `operand` gives, and leaves the function if it fails. */
  run(operand: Syntax, yielded: Syntax): Code {
    const node = unwrapped(operand)
    const site = this.sites.operands.get(node)
    if (site === undefined && node.type === 'ConditionalExpression')
      return this.conditional(node, (branch) => this.run(branch, yielded))
    const { run, depth, headroom, table, block, leaving } = this.names
    const given = this.argumentsOf(site!, yielded)
    const value = this.temporary()
    const call = `const ${value} = ${table}[${site!.index}](${run}, ${run}.offset, ${depth}, ${headroom}, ${block}`
    const mark = (isLeaving: boolean): string => (this.openIterators > 0 ? `${leaving} = ${isLeaving};\n` : '')
    // The arguments are the user's code, so they are evaluated before the mark is set.
    const evaluated = this.openIterators > 0 ? given.map((argument) => this.save(argument)) : given
    this.out.push(
      mark(true),
      joined([{ text: call, at: yielded.start }, ...evaluated], ', '),
      // Without the test of its type, V8 would compare the value in the general way, which is a call.
      `);\nif (typeof ${value} === "symbol" && ${value} === ${block}.FAIL) return ${value};\n${mark(false)}`,
    )
    return value
  }

  private argumentsOf({ node, constant, holes }: Site, yielded: Syntax): Code[] {
    const { block } = this.names
    const isBare = isYield(yielded) && !yielded.delegate
    if (constant === null) return [[isBare ? `${block}.yielded(` : '(', this.lower(node), ')']]
    return holes.map(({ node: hole, use }, index) => {
      const value: Code = [use === 'parser' ? `${block}.parser((` : '((', this.lower(hole), '))']
      return holes.slice(index + 1).some((later) => this.yields(later.node)) && !isFunction(hole)
        ? this.save(value)
        : value
    })
  }

  private conditional(node: Syntax & { type: 'ConditionalExpression' }, lower: (branch: Syntax) => Code): Code {
    const test = this.lower(node.test)
    const result = this.temporary()
    const branch = (part: Syntax): Code =>
      this.braced(() => {
        const value = lower(part)
        this.out.push([`${result} = (0, `, value, ');\n'])
      })
    this.out.push([`let ${result};\nif (`, test, ') ', branch(node.consequent), 'else ', branch(node.alternate)])
    return result
  }

  private unlessSettled(operator: string, left: string, rest: () => Code): void {
    const test = operator.startsWith('&&')
      ? left
      : operator.startsWith('||')
        ? `!${left}`
        : `${left} === null || ${left} === void 0`
    const body = this.braced(() => {
      const statement = rest()
      this.out.push([statement, ';\n'])
    })
    this.out.push([`if (${test}) `, body])
  }

  /** Evaluates `operands` up to the last that yields. With `all`, it saves that one and the rest too. */
  private inOrder(operands: readonly Syntax[], all = false): Replacement[] {
    const last = all ? operands.length : operands.map((operand) => this.yields(operand)).lastIndexOf(true)
    return operands.slice(0, last + 1).flatMap((operand, index) => {
      if (index === last) return replacing(operand, this.lower(operand))
      return this.isUnchanging(operand) ? [] : replacing(operand, this.saved(operand))
    })
  }

  private saved(operand: Syntax): Code {
    const parent = parentOf(operand)!
    if (operand.type === 'SpreadElement') {
      const [open, close] = parent.type === 'ObjectExpression' ? '{}' : '[]'
      return `...${this.save([`${open}...(`, this.lower(operand.argument), `)${close}`])}`
    }
    if (parent.type === 'TemplateLiteral') return this.save(['`${', this.lower(operand), '}`'])
    const name = this.save(this.lower(operand))
    return parent.type === 'Property' && parent.shorthand ? [parent.key, `: ${name}`] : name
  }

  private isUnchanging(operand: Syntax): boolean {
    const node = unwrapped(operand)
    if (node.type === 'Literal' || node.type === 'PrivateIdentifier' || isFunction(node)) return true
    const binding = node.type === 'Identifier' ? this.module.scopes.bindingOf(node) : null
    const isWrittenOut = parentOf(operand)!.type === 'TemplateLiteral'
    return this.module.isLibrary(node) || (binding !== null && isFixed(binding) && !isWrittenOut)
  }

  private call(node: Call): Code {
    const callee = unwrapped(node.callee)
    const isDetached = node.callee.type === 'SequenceExpression' || this.module.isLibrary(callee)
    if (!node.arguments.some((argument) => this.yields(argument)) || callee.type !== 'MemberExpression' || isDetached)
      return this.copy(node, this.inOrder(operandsOf(node)))
    // The method is looked up before the arguments are evaluated.
    const receiver = this.save(this.lower(callee.object))
    const key = callee.computed ? this.inOrder([callee.property]) : []
    const method = this.save(this.copy(callee, [replacing(callee.object, receiver), ...key]))
    const made = this.inOrder(node.arguments)
    const given = node.arguments.map((argument): Code => {
      const code = this.copy(argument, made)
      return argument.type === 'SequenceExpression' ? ['(', code, ')'] : code
    })
    return [joined([{ text: `${method}.call(${receiver}`, at: callee.property.start }, ...given], ', '), ')']
  }

  private assignment(node: Syntax & { type: 'AssignmentExpression' }): Code {
    const { operator, left, right } = node
    if (!this.yields(right)) return this.copy(node, this.inOrder(referenceOperands(left)))
    const target = this.copy(left, this.inOrder(referenceOperands(left), true))
    if (operator === '=')
      return ['(', /Pattern$/.test(left.type) ? target : ['(', target, ')'], ' = (', this.lower(right), '))']
    const old = this.save(target, 'let')
    if (!/^(&&|\|\||\?\?)=$/.test(operator))
      return ['((', target, `) = ${old} ${operator.slice(0, -1)} (`, this.lower(right), '))']
    this.unlessSettled(operator, old, () => [`${old} = (`, target, ') = (', this.lower(right), ')'])
    return old
  }
}

/** The object and the key, if `reference` is a property. */
function referenceOperands(reference: Syntax): Syntax[] {
  const node = unwrapped(reference)
  if (node.type !== 'MemberExpression') return []
  return node.computed ? [node.object, node.property] : [node.object]
}

/** The expressions that `node` evaluates, in order. */
function operandsOf(node: Syntax): readonly Syntax[] {
  if (node.type === 'TemplateLiteral') return node.expressions
  if (node.type === 'MemberExpression') return referenceOperands(node)
  if (node.type !== 'ObjectExpression') return childrenOf(node)
  return node.properties.flatMap((part): Syntax[] => {
    if (part.type !== 'Property') return [part]
    return part.computed ? [part.key, part.value] : [part.value]
  })
}
