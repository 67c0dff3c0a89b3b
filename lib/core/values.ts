/** The record that a `seq` with keys gives. Every key is an ordinary property, `__proto__` too. */
export const recordOf = (keys: readonly string[], values: readonly unknown[]): Record<string, unknown> =>
  Object.fromEntries(keys.map((key, index) => [key, values[index]]))
