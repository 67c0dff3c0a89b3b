import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { DateTime, type DateTimeKind, type Value } from '../../examples/toml/values.js'
import { type Case, filesIn } from './suite.js'

const DATE_KINDS: Record<string, DateTimeKind> = {
  datetime: 'offset date-time',
  'datetime-local': 'local date-time',
  'date-local': 'local date',
  'time-local': 'local time',
}

/** The suite writes `.6` seconds as `.600`. */
const withoutPadding = ({ kind, text }: DateTime): DateTime =>
  new DateTime(
    kind,
    text.replace(/\.(\d*?)0*(?!\d)/, (_, digits: string) => digits && `.${digits}`),
  )

function scalarOf(type: string, text: string): Value {
  if (type === 'string') return text
  if (type === 'bool') return text === 'true'
  if (type === 'integer') return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text)
  if (type === 'float') return Number(text.replace('inf', 'Infinity'))
  if (type in DATE_KINDS) return withoutPadding(new DateTime(DATE_KINDS[type]!, text))
  throw new Error(`toml-test has an unknown type, ${type}.`)
}

/** The suite's JSON has `{ type, value }` for each scalar. */
const expectedValue = (json: string): unknown =>
  JSON.parse(json, (_key, node) =>
    typeof node.type === 'string' && typeof node.value === 'string' ? scalarOf(node.type, node.value) : node,
  )

function normalised(value: Value): Value {
  if (value instanceof DateTime) return withoutPadding(value)
  if (Array.isArray(value)) return value.map(normalised)
  if (typeof value !== 'object') return value
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, normalised(member)]))
}

export function tomlCases(folder: string): Case<Value>[] {
  const file = (path: string) => ({ name: relative(folder, path), bytes: readFileSync(path) })
  const valid = filesIn(join(folder, 'valid'), '.toml').map((path): Case<Value> => {
    const expected = expectedValue(readFileSync(path.replace(/\.toml$/, '.json'), 'utf8'))
    return { ...file(path), passes: (result) => result.ok && isDeepStrictEqual(normalised(result.value), expected) }
  })
  const invalid = filesIn(join(folder, 'invalid'), '.toml').map((path): Case<Value> => ({
    ...file(path),
    passes: (result) => !result.ok,
  }))
  return [...valid, ...invalid]
}
