// A block's control flow over its sites, from which the library tells what the block begins with.

import type { Condition, Flow } from '../../core/graph/staged.js'
import { childrenOf, isFunction, isYield, ownNodes, parentOf, type Syntax, unwrapped } from '../source/tree.js'
import { isLocal } from './constants.js'
import type { Module } from './module.js'
import type { Sites } from './sites.js'

const NOTHING: Flow = ['seq']
/** The label of the whole body, which `return` leaves. */
const BODY = 0

function seq(...flows: Flow[]): Flow {
  const steps = flows.flatMap((flow) =>
    typeof flow === 'object' && flow[0] === 'seq' ? flow.slice(1) : [flow],
  ) as Flow[]
  const distinct = steps.filter((step, index) => step !== 'effect' || steps[index - 1] !== 'effect')
  return distinct.length === 1 ? distinct[0]! : ['seq', ...distinct]
}

const stepsOf = (flow: Flow): readonly Flow[] =>
  typeof flow !== 'object' || flow[0] === 'break'
    ? []
    : (flow.slice(flow[0] === 'seq' || flow[0] === 'loop' ? 1 : 2) as Flow[])

const has = (flow: Flow, test: (step: Flow) => boolean): boolean =>
  test(flow) || stepsOf(flow).some((step) => has(step, test))

const breaksTo = (flow: Flow, test: (label: number) => boolean): boolean =>
  has(flow, (step) => typeof step === 'object' && step[0] === 'break' && test(step[1]))

const labelled = (label: number, body: Flow): Flow =>
  breaksTo(body, (target) => target === label) ? ['block', label, body] : body

/** Evaluating these, once their parts are evaluated, does nothing that could be missed. */
const INERT =
  /^(Literal|Identifier|Template(Literal|Element)|Property|VariableDeclarat\w+|ExpressionStatement|EmptyStatement|TS\w+|(Array|Object|Member|Chain|Binary|Sequence|This)Expression)$/

interface Target {
  readonly statement: Syntax
  readonly exit: number
  readonly next: number
}

class FlowReader {
  private labels = BODY
  private readonly targets: Target[] = []

  constructor(
    private readonly module: Module,
    private readonly sites: Sites,
  ) {}

  body(): Flow {
    const { kind, body } = this.sites.block
    if (body.type !== 'BlockStatement') return this.operand(body)
    const [only, ...others] = body.body
    if (kind === 'callback' && others.length === 0 && only?.type === 'ReturnStatement' && only.argument)
      return this.operand(only.argument)
    return labelled(BODY, seq(this.read(body), kind === 'callback' ? 'throw' : NOTHING))
  }

  /** Code that runs no parser and jumps nowhere outside itself is one step at most. */
  private read(node: Syntax | null | undefined): Flow {
    if (!node || isFunction(node) || this.sites.parts.has(node)) return NOTHING
    const outerLabels = this.labels
    const flow = this.inFull(node)
    const runsParser = has(flow, (step) => typeof step === 'number')
    const endsInThrow = flow === 'throw' || (typeof flow === 'object' && flow[0] === 'seq' && flow.at(-1) === 'throw')
    if (runsParser || endsInThrow || breaksTo(flow, (label) => label <= outerLabels)) return flow
    return has(flow, (step) => typeof step === 'string' || (typeof step === 'object' && step[0] === 'loop'))
      ? 'effect'
      : NOTHING
  }

  private inFull(node: Syntax): Flow {
    const parts = (): Flow => seq(...childrenOf(node).map((child) => this.read(child)))
    switch (node.type) {
      case 'YieldExpression':
        return this.operand(node.argument!)
      case 'ReturnStatement': {
        const isOperand = this.sites.block.kind === 'callback'
        return seq(isOperand ? (node.argument ? this.operand(node.argument) : 'throw') : parts(), ['break', BODY])
      }
      case 'ThrowStatement':
        return seq(parts(), 'throw')
      case 'BlockStatement':
        return parts()
      case 'IfStatement':
      case 'ConditionalExpression':
        return this.branch(node.test, this.read(node.consequent), this.read(node.alternate))
      case 'LogicalExpression':
        if (node.operator === '??') return this.compared(node.left, 'nullish', this.read(node.right), NOTHING)
        return node.operator === '&&'
          ? this.branch(node.left, this.read(node.right), NOTHING)
          : this.branch(node.left, NOTHING, this.read(node.right))
      case 'AssignmentExpression':
      case 'UpdateExpression': {
        const binding = this.module.scopes.bindingOf(unwrapped(childrenOf(node)[0]!))
        const operands: Flow = /^(&&|\|\||\?\?)=$/.test(node.operator) ? ['if', null, parts(), NOTHING] : parts()
        return seq(operands, binding !== null && isLocal(binding, this.sites.block) ? NOTHING : 'effect')
      }
      case 'UnaryExpression':
        return seq(parts(), node.operator === 'delete' ? 'effect' : NOTHING)
      case 'TryStatement':
        return seq('effect', ...childrenOf(node).map((part): Flow => ['if', null, this.read(part), NOTHING]))
      case 'BreakStatement':
      case 'ContinueStatement': {
        const { exit, next } = this.targetOf(node.label?.name, node.type === 'ContinueStatement')
        return ['break', node.type === 'BreakStatement' ? exit : next]
      }
      case 'LabeledStatement':
      case 'SwitchStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement': {
        const target = { statement: node, exit: ++this.labels, next: ++this.labels }
        this.targets.push(target)
        const flow = labelled(target.exit, this.breakable(node, target))
        this.targets.pop()
        return flow
      }
      default:
        return seq(parts(), INERT.test(node.type) ? NOTHING : 'effect')
    }
  }

  private breakable(node: Syntax, { exit, next }: Target): Flow {
    const leave: Flow = ['break', exit]
    const round = (body: Syntax): Flow => labelled(next, this.read(body))
    switch (node.type) {
      case 'WhileStatement':
        return ['loop', this.branch(node.test, round(node.body), leave)]
      case 'DoWhileStatement':
        return ['loop', seq(round(node.body), this.branch(node.test, NOTHING, leave))]
      case 'ForStatement': {
        const body = seq(round(node.body), this.read(node.update))
        return seq(this.read(node.init), ['loop', node.test ? this.branch(node.test, body, leave) : body])
      }
      case 'ForInStatement':
      case 'ForOfStatement':
        return seq(this.read(node.right), 'effect', ['loop', ['if', null, round(node.body), leave]])
      case 'SwitchStatement': {
        // Each case begins where a block ends, so that one falls through into the next.
        const starts = node.cases.map(() => ++this.labels)
        const fallback: Flow = ['break', starts[node.cases.findIndex(({ test }) => !test)] ?? exit]
        const jumps = node.cases.reduceRight<Flow>(
          (rest, { test }, index) =>
            test ? seq(this.read(test), ['if', null, rest, ['break', starts[index]!]]) : rest,
          fallback,
        )
        const cases = node.cases.reduce<Flow>(
          (before, { consequent }, index) =>
            seq(['block', starts[index]!, before], ...consequent.map((step) => this.read(step))),
          jumps,
        )
        return seq(this.read(node.discriminant), cases)
      }
      default:
        return this.read(childrenOf(node).at(-1))
    }
  }

  private targetOf(label: string | undefined, needsLoop: boolean): Target {
    const isNamed = (statement: Syntax): boolean =>
      statement.type === 'LabeledStatement' && (statement.label.name === label || isNamed(parentOf(statement)!))
    return [...this.targets].reverse().find(({ statement }) => {
      if (statement.type === 'LabeledStatement') return !needsLoop && statement.label.name === label
      if (label !== undefined) return needsLoop && isNamed(parentOf(statement)!)
      return !needsLoop || statement.type !== 'SwitchStatement'
    })!
  }

  private operand(operand: Syntax): Flow {
    const node = unwrapped(operand)
    const site = this.sites.operands.get(node)
    if (site === undefined && node.type === 'ConditionalExpression')
      return this.branch(node.test, this.operand(node.consequent), this.operand(node.alternate))
    const evaluated = site!.constant === null ? ownYields(node) : site!.holes.map((hole) => hole.node)
    const isBuilt = site!.constant === null
    return seq(...(isBuilt && evaluated.length > 0 ? [node] : evaluated).map((part) => this.read(part)), site!.index)
  }

  private branch(test: Syntax, ifTrue: Flow, ifFalse: Flow): Flow {
    const node = unwrapped(test)
    if (node.type === 'Literal') return node.value ? ifTrue : ifFalse
    if (node.type === 'UnaryExpression' && node.operator === '!') return this.branch(node.argument, ifFalse, ifTrue)
    if (node.type === 'LogicalExpression' && node.operator !== '??') {
      // With jumps, so that neither branch is written twice.
      const [end, other] = [++this.labels, ++this.labels]
      const leave: Flow = ['break', other]
      const isAnd = node.operator === '&&'
      const tests = [node.left, node.right].map((part) =>
        isAnd ? this.branch(part, NOTHING, leave) : this.branch(part, leave, NOTHING),
      )
      const [first, second] = isAnd ? [ifTrue, ifFalse] : [ifFalse, ifTrue]
      return ['block', end, seq(['block', other, seq(...tests, first, ['break', end])], second)]
    }
    const absent = node.type === 'BinaryExpression' && /^[=!]==?$/.test(node.operator) && this.absenceIn(node.right)
    if (!absent) return this.compared(node, 'falsy', ifFalse, ifTrue)
    const [ifSo, ifNot] = node.operator.startsWith('=') ? [ifTrue, ifFalse] : [ifFalse, ifTrue]
    return this.compared(node.left, node.operator.length === 2 ? 'nullish' : absent, ifSo, ifNot)
  }

  private absenceIn(node: Syntax): 'null' | 'undefined' | null {
    if (node.type === 'Literal') return node.raw === 'null' ? 'null' : null
    if (node.type === 'UnaryExpression')
      return node.operator === 'void' && node.argument.type === 'Literal' ? 'undefined' : null
    return node.type === 'Identifier' && node.name === 'undefined' && !this.module.scopes.bindingOf(node)
      ? 'undefined'
      : null
  }

  private compared(value: Syntax, test: Condition[1], ifSo: Flow, ifNot: Flow): Flow {
    const matters = [ifSo, ifNot].some((flow) => has(flow, (step) => typeof step === 'number' || step[0] === 'break'))
    const site = this.siteGiving(value) ?? (matters ? this.sites.testAt(unwrapped(value))?.index : null) ?? null
    return seq(this.read(value), ['if', site === null ? null : [site, test], ifSo, ifNot])
  }

  /** The site whose value `expression` has. */
  private siteGiving(expression: Syntax): number | null {
    const node = unwrapped(expression)
    if (isYield(node)) return this.sites.operands.get(unwrapped(node.argument!))?.index ?? null
    if (node.type === 'AssignmentExpression') return node.operator === '=' ? this.siteGiving(node.right) : null
    const definition = this.module.scopes.bindingOf(node)?.kind === 'var' ? null : this.module.definitionAt(node)
    return definition !== null && isYield(definition) ? this.siteGiving(definition) : null
  }
}

const ownYields = (node: Syntax): Syntax[] => ownNodes(node, isYield)

export const flowOf = (module: Module, sites: Sites): Flow => new FlowReader(module, sites).body()
