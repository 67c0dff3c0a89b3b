// Puts pairs and sections together, under TOML's rule that nothing is defined twice.
// It changes only the tables that it makes itself, so to the parser it is a pure function.

import type { Table, Value } from './values.js'

/** A dotted key, and where it stands in the input. */
export interface Key {
  readonly offset: number
  readonly path: readonly string[]
}

export interface Pair {
  readonly key: Key
  readonly value: Value
}

export interface Section {
  /** It is `repeated` if it has double brackets. */
  readonly header: { readonly key: Key; readonly repeated: boolean }
  readonly pairs: readonly Pair[]
}

/** How a table came to be. What has no origin was written as a value, and is closed to additions. */
type Origin = 'parent of a header' | 'table with a header' | 'table of dotted keys' | 'array of tables'

const showPart = (part: string): string => (/^[\w-]+$/.test(part) ? part : JSON.stringify(part))

/** A key whose first `length` parts name something that it may not replace or add to. */
export class Conflict {
  readonly offset: number
  readonly message: string

  constructor(key: Key, length: number, origin: Origin | undefined) {
    const what = origin === undefined ? '' : ` as ${origin === 'array of tables' ? 'an' : 'a'} ${origin}`
    const consequence = length < key.path.length ? ', so this key cannot add to it' : ''
    this.offset = key.offset
    this.message = `${key.path.slice(0, length).map(showPart).join('.')} is already defined${what}${consequence}`
  }
}

const get = (table: Table, name: string): Value | undefined => (Object.hasOwn(table, name) ? table[name] : undefined)

/** Assigning to `__proto__` would set the prototype, where TOML has an ordinary key. */
function set(table: Table, name: string, value: Value): void {
  if (name === '__proto__')
    Object.defineProperty(table, name, { value, writable: true, enumerable: true, configurable: true })
  else table[name] = value
}

class Builder {
  readonly root: Table = {}
  /** Made on first use, as most inline tables have no dotted key. */
  private origins: Map<Value, Origin> | undefined

  addPairs(table: Table, pairs: readonly Pair[]): void {
    for (const { key, value } of pairs) {
      const last = key.path.length - 1
      let parent = table
      for (let index = 0; index < last; index++) parent = this.throughDottedKey(parent, key, index)
      const name = key.path[last]!
      if (Object.hasOwn(parent, name)) throw new Conflict(key, last + 1, this.origins?.get(parent[name]!))
      set(parent, name, value)
    }
  }

  addSection({ header: { key, repeated }, pairs }: Section): void {
    const last = key.path.length - 1
    let parent = this.root
    for (let index = 0; index < last; index++) parent = this.throughHeader(parent, key, index)
    this.addPairs(repeated ? this.append(parent, key, last) : this.define(parent, key, last), pairs)
  }

  private throughDottedKey(parent: Table, key: Key, index: number): Table {
    const table = this.child(parent, key, index, 'table of dotted keys')
    const origin = this.origins!.get(table)
    if (origin === 'parent of a header') this.origins!.set(table, 'table of dotted keys')
    else if (origin !== 'table of dotted keys') throw new Conflict(key, index + 1, origin)
    return table as Table
  }

  private throughHeader(parent: Table, key: Key, index: number): Table {
    const table = this.child(parent, key, index, 'parent of a header')
    const origin = this.origins!.get(table)
    if (origin === undefined) throw new Conflict(key, index + 1, origin)
    return origin === 'array of tables' ? (table as Table[]).at(-1)! : (table as Table)
  }

  private define(parent: Table, key: Key, index: number): Table {
    const table = this.child(parent, key, index, 'parent of a header')
    const origin = this.origins!.get(table)
    if (origin !== 'parent of a header') throw new Conflict(key, index + 1, origin)
    this.origins!.set(table, 'table with a header')
    return table as Table
  }

  private append(parent: Table, key: Key, index: number): Table {
    const tables = this.child(parent, key, index, 'array of tables')
    const origin = this.origins!.get(tables)
    if (origin !== 'array of tables') throw new Conflict(key, index + 1, origin)
    const table: Table = {}
    ;(tables as Table[]).push(table)
    return table
  }

  /** What the key's part at `index` names in `parent`. If that is nothing yet, it is made, with `origin`. */
  private child(parent: Table, key: Key, index: number, origin: Origin): Value {
    this.origins ??= new Map()
    const name = key.path[index]!
    const existing = get(parent, name)
    if (existing !== undefined) return existing
    const made = origin === 'array of tables' ? [] : {}
    set(parent, name, made)
    this.origins.set(made, origin)
    return made
  }
}

/** The table that `pairs` and the `sections` after them describe, or the first key that breaks the rules. */
export function assemble(pairs: readonly Pair[], sections: readonly Section[] = []): Table | Conflict {
  const builder = new Builder()
  try {
    builder.addPairs(builder.root, pairs)
    for (const section of sections) builder.addSection(section)
    return builder.root
  } catch (error) {
    if (error instanceof Conflict) return error
    throw error
  }
}
