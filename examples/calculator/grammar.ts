// A calculator that works out its answers as it reads. It gives the value of each statement:
//
//   let r = 2 ^ 3   # a line break or a semicolon ends a statement
//   r > 5 ? max(r, 3!) * pi : -r

import * as P from 'fourfold'
import * as F from 'fourfold/fp-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { CONSTANTS, factorial, FUNCTIONS, type Variables } from './library.js'

type Calculation<A> = P.Parser<A, Variables>

const comment = P.lineComment('#')
const space = P.whiteSpace(P.oneOf(' \t'), comment)
const token = P.lexeme(space)
const symbol = P.symbol(space)

const OPERATORS = ['!', '!=', '==', '<', '<=', '>', '>=']
const operator = (text: string): P.Parser<string> => token(P.operator(text, OPERATORS))
const name = token(P.identifier({ reserved: ['let', ...FUNCTIONS.keys()] }))

const formula: Calculation<number> = P.rule('formula', () => operations)

const bracketed = <A>(inside: Calculation<A>): Calculation<A> => P.between(symbol('('), symbol(')'), inside)

const variable: Calculation<number> = P.filter(
  P.seq(name, P.getState<Variables>()),
  ([key, variables]) => variables.has(key),
  ([key]) => `${key} is not defined`,
).map(([key, variables]) => variables.get(key)!)

const call: Calculation<number> = P.choice(
  ...Array.from(FUNCTIONS, ([key, { arity, apply }]) =>
    P.filter(
      token(P.keyword(key)).skipThen(bracketed(P.sepBy(formula, symbol(',')))),
      (values) => values.length === arity,
      (values) => `${key} takes ${arity} ${arity === 1 ? 'value' : 'values'}, but got ${values.length}`,
    ).map((values) => apply(...values)),
  ),
).label('function')

const operand: Calculation<number> = P.choice(token(P.float), bracketed(formula), call, variable)

const comparison = (text: string, holds: (a: number, b: number) => boolean): P.TableEntry<number> =>
  P.infixNone(operator(text), (a, b) => Number(holds(a, b)))

const operations: Calculation<number> = P.expression(operand, [
  [P.postfix(operator('!'), factorial)],
  [P.infixRight(symbol('^'), (a, b) => a ** b)],
  [P.prefix(symbol('-'), (a) => -a), P.prefix(symbol('+'), (a) => a)],
  [
    P.infixLeft(symbol('*'), (a, b) => a * b),
    P.infixLeft(symbol('/'), (a, b) => a / b),
    P.infixLeft(symbol('%'), (a, b) => a % b),
  ],
  [P.infixLeft(symbol('+'), (a, b) => a + b), P.infixLeft(symbol('-'), (a, b) => a - b)],
  [
    comparison('==', (a, b) => a === b),
    comparison('!=', (a, b) => a !== b),
    comparison('<', (a, b) => a < b),
    comparison('<=', (a, b) => a <= b),
    comparison('>', (a, b) => a > b),
    comparison('>=', (a, b) => a >= b),
  ],
  [P.infixRight(P.between(symbol('?'), symbol(':'), formula), (test, no, yes) => (test === 0 ? no : yes))],
])

const definition: Calculation<number> = pipe(
  token(P.keyword('let')),
  F.apSecond(name),
  F.bindTo('key'),
  F.apFirst(symbol('=')),
  F.apS('value', formula),
  F.chainFirst(({ key, value }) => P.modifyState<Variables>((variables) => new Map(variables).set(key, value))),
  F.map(({ value }) => value),
)

const terminator = P.choice(P.char(';'), P.endOfLine)
const gap = P.whiteSpace(P.space, P.char(';'), comment)

// The cut makes a bad first character an error to recover from too, where it would otherwise end the statements.
const statement = P.recover(P.cut(definition.or(formula).thenSkip(terminator.or(P.eof))), {
  until: terminator,
  opaque: comment,
  fallback: NaN,
})

/** Starts from the variables in the user state and leaves the new ones there, as a prompt needs. */
export const statements: Calculation<number[]> = gap.skipThen(P.manyTill(statement.thenSkip(gap), P.hidden(P.eof)))

const calculator: P.Parser<number[]> = P.withState(CONSTANTS, statements)

export default calculator
