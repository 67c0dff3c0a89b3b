import { GrammarError } from '../errors/grammar-error.js'

/** The record that a `seq` with keys gives. Every key is an ordinary property, `__proto__` too. */
export const recordOf = (keys: readonly string[], values: readonly unknown[]): Record<string, unknown> =>
  Object.fromEntries(keys.map((key, index) => [key, values[index]]))

export function checkedOperator<F>(combine: F): F {
  if (typeof combine === 'function') return combine
  throw new GrammarError(
    `The operator of chainl1 or chainr1 must give a function, but gave ${typeof combine}. Add .as((left, right) => …).`,
  )
}

/** The step of a left-associative chain: a round is an operator's function and its right operand. */
export const applyInfix = (left: unknown, round: unknown): unknown => {
  const [combine, right] = round as [(left: unknown, right: unknown) => unknown, unknown]
  return checkedOperator(combine)(left, right)
}

/** As `{ ...record }`. V8 takes ten times as long to add a field to what a spread has made. */
export const copyOfRecord = (record: unknown): Record<string, unknown> =>
  // Assigning that key would set the prototype.
  Object.hasOwn(record ?? {}, '__proto__') ? { ...(record as object) } : Object.assign({}, record)

/** As `{ ...record, [field]: value }`. */
export function withField(record: unknown, field: string, value: unknown): Record<string, unknown> {
  if (field in Object.prototype) return { ...(record as object), [field]: value }
  const copy = copyOfRecord(record)
  copy[field] = value
  return copy
}

export const isEmptyRecord = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && Object.isFrozen(value) && Reflect.ownKeys(value).length === 0
