import type { Expression, Operator, Statement } from './tree.js'

const OPERATORS: Record<Operator, (a: number, b: number) => number> = {
  '<': (a, b) => Number(a < b),
  '==': (a, b) => Number(a === b),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
}

/** Gives the numbers that `program` prints. A variable is 0 until it is assigned. */
export function run(program: Statement): number[] {
  const variables = new Map<string, number>()
  const printed: number[] = []

  function evaluate(expression: Expression): number {
    if (expression.kind === 'number') return expression.value
    if (expression.kind !== 'binary') return variables.get(expression.name) ?? 0
    return OPERATORS[expression.operator](evaluate(expression.left), evaluate(expression.right))
  }

  function execute(statement: Statement | undefined): void {
    if (statement?.kind === 'assign') variables.set(statement.name, evaluate(statement.value))
    else if (statement?.kind === 'print') printed.push(evaluate(statement.value))
    else if (statement?.kind === 'if') execute(evaluate(statement.test) !== 0 ? statement.yes : statement.no)
    else if (statement?.kind === 'while') while (evaluate(statement.test) !== 0) execute(statement.body)
    else if (statement?.kind === 'block') statement.body.forEach(execute)
  }

  execute(program)
  return printed
}
