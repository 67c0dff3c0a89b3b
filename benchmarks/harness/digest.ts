import { createHash } from 'node:crypto'

/**
 * A fingerprint by which values are compared across processes. It leaves out prototypes, the order of keys and
 * properties that are undefined.
 */
export function digest(root: unknown): string {
  const hash = createHash('sha256')
  const pending = [root]
  let text = ''
  while (pending.length > 0) {
    text += `${describe(pending.pop(), pending)},`
    if (text.length < 65536) continue
    hash.update(text)
    text = ''
  }
  return hash.update(text).digest('hex')
}

/** Describes the value itself and adds its parts to `pending`, since a tree may be deeper than the stack. */
function describe(value: unknown, pending: unknown[]): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null)
    return Object.is(value, -0) ? '-0' : `${typeof value} ${String(value)}`
  if (value instanceof Date) return `date ${value.getTime()}`
  if (Symbol.iterator in value) {
    const before = pending.length
    for (const item of value as Iterable<unknown>) pending.push(item)
    return `list ${pending.length - before}`
  }
  const record = value as Record<string, unknown>
  const keys = Object.keys(record).filter((key) => record[key] !== undefined)
  for (const key of keys.sort()) pending.push(record[key])
  return JSON.stringify(keys)
}
