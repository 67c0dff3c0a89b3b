// What the calculator knows from the start.

export type Variables = ReadonlyMap<string, number>

export const CONSTANTS: Variables = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
])

interface Builtin {
  readonly arity: number
  readonly apply: (...values: number[]) => number
}

export const FUNCTIONS: ReadonlyMap<string, Builtin> = new Map([
  ['abs', { arity: 1, apply: Math.abs }],
  ['sqrt', { arity: 1, apply: Math.sqrt }],
  ['min', { arity: 2, apply: Math.min }],
  ['max', { arity: 2, apply: Math.max }],
])

export function factorial(n: number): number {
  if (!Number.isInteger(n) || n < 0) return NaN
  let product = 1
  for (let factor = 2; factor <= n && product < Infinity; factor++) product *= factor
  return product
}
