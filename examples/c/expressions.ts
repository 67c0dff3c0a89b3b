// Expressions (6.5).

import * as P from 'fourfold'
import { initializerList } from './declarations.js'
import { typeName } from './declarators.js'
import { list } from './lists.js'
import { type C, variableName } from './names.js'
import { compoundStatement } from './statements.js'
import { anyOf, ASSIGNMENTS, inBrackets, inParentheses, token } from './tokens.js'
import type { Expression } from './tree.js'

const rule = (name: string, alternatives: () => C<Expression>[]): C<Expression> =>
  P.rule(name, () => P.choice(...alternatives()))

const binary = (left: C<Expression>, operator: C<string>, right: C<Expression>): C<Expression> =>
  P.seq(left, operator, right).map((parts) => ({ kind: 'binary', operator: parts[1], left: parts[0], right: parts[2] }))

const prefix = (operator: C<string>, operand: C<Expression>): C<Expression> =>
  P.seq(operator, operand).map((parts) => ({ kind: 'prefix', operator: parts[0], operand: parts[1] }))

const name = (identifier: C<string>): C<Expression> => identifier.map((text) => ({ kind: 'name', text }))

const memberDesignator: C<Expression> = rule('member-designator', () => [
  name(token.identifier),
  ...selections(memberDesignator),
])

const selections = (from: C<Expression>): C<Expression>[] => [
  P.seq(from, inBrackets(expression)).map(([array, index]) => ({ kind: 'index', array, index })),
  P.seq(from, anyOf('.', '->'), token.identifier).map(([object, operator, field]) => ({
    kind: 'member',
    operator,
    object,
    name: field,
  })),
]

const builtIns = (): C<Expression>[] => [
  inParentheses(compoundStatement).map((block) => ({ kind: 'statements', block })),
  P.seq(token.__builtin_va_arg, inParentheses(P.seq(assignmentExpression, token[','], typeName))).map(
    ([operator, [operand, , type]]) => ({ kind: 'query', operator, type, operand }),
  ),
  P.seq(token.__builtin_offsetof, inParentheses(P.seq(typeName, token[','], memberDesignator))).map(
    ([operator, [type, , operand]]) => ({ kind: 'query', operator, type, operand }),
  ),
]

const primaryExpression: C<Expression> = rule('primary-expression', () => [
  name(variableName),
  token.constant.map((text) => ({ kind: 'constant', text })),
  P.many1(token.string).map((texts) => ({ kind: 'string', text: texts.join(' ') })),
  inParentheses(expression),
  ...builtIns(),
])

const postfixExpression: C<Expression> = rule('postfix-expression', () => [
  primaryExpression,
  ...selections(postfixExpression),
  P.seq(
    postfixExpression,
    inParentheses(P.option([], list('argument-expression-list', assignmentExpression, token[',']))),
  ).map(([callee, operands]) => ({ kind: 'call', callee, operands })),
  P.seq(postfixExpression, anyOf('++', '--')).map(([operand, operator]) => ({ kind: 'postfix', operator, operand })),
  P.seq(inParentheses(typeName), initializerList).map(([type, value]) => ({ kind: 'literal', type, value })),
])

const unaryExpression: C<Expression> = rule('unary-expression', () => [
  postfixExpression,
  prefix(anyOf('++', '--', 'sizeof', '__alignof__'), unaryExpression),
  prefix(anyOf('&', '*', '+', '-', '~', '!'), castExpression),
  P.seq(anyOf('sizeof', '__alignof__'), inParentheses(typeName)).map(([operator, type]) => ({
    kind: 'query',
    operator,
    type,
  })),
])

const castExpression: C<Expression> = rule('cast-expression', () => [
  unaryExpression,
  P.seq(inParentheses(typeName), castExpression).map(([type, operand]) => ({ kind: 'cast', type, operand })),
])

/** `name: operand | name operator operand` */
function leftAssociative(name: string, operand: C<Expression>, operator: C<string>): C<Expression> {
  const self: C<Expression> = rule(name, () => [operand, binary(self, operator, operand)])
  return self
}

const multiplicative = leftAssociative('multiplicative-expression', castExpression, anyOf('*', '/', '%'))
const additive = leftAssociative('additive-expression', multiplicative, anyOf('+', '-'))
const shift = leftAssociative('shift-expression', additive, anyOf('<<', '>>'))
const relational = leftAssociative('relational-expression', shift, anyOf('<', '>', '<=', '>='))
const equality = leftAssociative('equality-expression', relational, anyOf('==', '!='))
const and = leftAssociative('AND-expression', equality, token['&'])
const exclusiveOr = leftAssociative('exclusive-OR-expression', and, token['^'])
const inclusiveOr = leftAssociative('inclusive-OR-expression', exclusiveOr, token['|'])
const logicalAnd = leftAssociative('logical-AND-expression', inclusiveOr, token['&&'])
const logicalOr = leftAssociative('logical-OR-expression', logicalAnd, token['||'])

export const conditionalExpression: C<Expression> = rule('conditional-expression', () => [
  logicalOr,
  P.seq(logicalOr, token['?'], expression, token[':'], conditionalExpression).map(([test, , yes, , no]) => ({
    kind: 'conditional',
    test,
    yes,
    no,
  })),
])

export const assignmentExpression: C<Expression> = rule('assignment-expression', () => [
  conditionalExpression,
  binary(unaryExpression, anyOf(...ASSIGNMENTS), assignmentExpression),
])

export const expression: C<Expression> = leftAssociative('expression', assignmentExpression, token[','])
