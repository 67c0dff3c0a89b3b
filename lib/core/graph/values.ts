/** The record that a `seq` with keys gives. Every key is an ordinary property, `__proto__` too. */
export const recordOf = (keys: readonly string[], values: readonly unknown[]): Record<string, unknown> =>
  Object.fromEntries(keys.map((key, index) => [key, values[index]]))

/** The step of a left-associative chain: a round is an operator's function and its right operand. */
export const applyInfix = (left: unknown, round: unknown): unknown => {
  const [combine, right] = round as [(left: unknown, right: unknown) => unknown, unknown]
  return combine(left, right)
}
