// Operators, from the tightest to the loosest. In the head of a `for`, `in` is not an operator, so the rules from the
// binary operators on come in two forms.

import * as P from 'fourfold'
import { operand } from './operands.js'
import {
  assignmentOperator,
  binaryOperator,
  binaryOperatorExceptIn,
  postfixOperator,
  prefixOperator,
  symbol,
} from './tokens.js'
import { type Expression, isTarget } from './tree.js'

const prefixed: P.Parser<Expression> = P.rule('prefix expression', () =>
  P.gen(function* () {
    const operator = yield* prefixOperator
    const argument = yield* unary
    if (operator !== '++' && operator !== '--') return { type: 'UnaryExpression', operator, prefix: true, argument }
    if (!isTarget(argument)) yield* P.fail(`${operator} needs a variable or a property`)
    return { type: 'UpdateExpression', operator, prefix: true, argument }
  }),
)

const postfixed: P.Parser<Expression> = P.gen(function* () {
  const argument = yield* operand
  const operator = yield* P.optional(postfixOperator)
  if (!operator) return argument
  if (!isTarget(argument)) yield* P.fail(`${operator} needs a variable or a property`)
  return { type: 'UpdateExpression', operator, prefix: false, argument }
})

const unary = P.choice(prefixed, postfixed).label('expression')

const LEVELS = ['||', '&&', '|', '^', '&', '== != === !==', '< > <= >= instanceof in', '<< >> >>>', '+ -', '* / %']

const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((text) => [text, index + 1])))

/** An operator whose right operand may still grow, and the looser ones to its left. */
interface Pending {
  readonly left: Expression
  readonly operator: string
  readonly precedence: number
  readonly outer: Pending | null
}

function joined({ left, operator }: Pending, right: Expression): Expression {
  const type = operator === '&&' || operator === '||' ? 'LogicalExpression' : 'BinaryExpression'
  return { type, left, operator, right }
}

/** All ten levels in one loop, which reads each operator once. */
const binary = (allowIn: boolean): P.Parser<Expression> =>
  P.gen(function* () {
    let node = yield* unary
    let pending = null as Pending | null
    while (true) {
      const operator = yield* P.optional(allowIn ? binaryOperator : binaryOperatorExceptIn)
      const precedence = operator ? PRECEDENCE.get(operator)! : 0
      for (; pending && pending.precedence >= precedence; pending = pending.outer) node = joined(pending, node)
      if (!operator) return node
      pending = { left: node, operator, precedence, outer: pending }
      node = yield* unary
    }
  })

function assignmentRule(allowIn: boolean): P.Parser<Expression> {
  const self: P.Parser<Expression> = P.rule('expression', () =>
    P.gen(function* () {
      const left = yield* binary(allowIn)
      if (yield* P.optional(symbol('?').label('operator'))) {
        const consequent = yield* assignment
        yield* symbol(':')
        return { type: 'ConditionalExpression', test: left, consequent, alternate: yield* self }
      }
      const operator = yield* P.optional(assignmentOperator)
      if (!operator) return left
      if (!isTarget(left)) yield* P.fail(`${operator} needs a variable or a property on its left`)
      return { type: 'AssignmentExpression', left, operator, right: yield* self }
    }),
  )
  return self
}

const sequenceOf = (item: P.Parser<Expression>): P.Parser<Expression> =>
  P.gen(function* () {
    const first = yield* item
    if (!(yield* P.optional(symbol(',')))) return first
    return { type: 'SequenceExpression', expressions: [first, ...(yield* P.sepBy1(item, symbol(',')))] }
  })

/** An expression with no comma operator outside brackets. */
export const assignment = assignmentRule(true)
export const assignmentWithoutIn = assignmentRule(false)

export const expression = sequenceOf(assignment)
export const expressionWithoutIn = sequenceOf(assignmentWithoutIn)
