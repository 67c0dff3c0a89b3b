// A site may read a variable or a property that changes between two parses. So what it has read is written down, with
// the contents of any list or record, and compared at the start of each parse.

import { isNode } from '../../core/graph/node-of.js'

/** Comparing more than this for each parse could take longer than building the parsers. */
const MAX_VALUES = 4096
/** Each change costs a compilation. After this many, the sites are built on every run. */
const MAX_CHANGES = 8

function contentsOf(container: object): Iterable<unknown> {
  if (Array.isArray(container) || container instanceof Set) return container as Iterable<unknown>
  if (ArrayBuffer.isView(container)) return new Uint8Array(container.buffer, container.byteOffset, container.byteLength)
  if (container instanceof Date) return [container.getTime()]
  return (container instanceof Map ? [...container] : Object.entries(container)).flat()
}

/** `null` if it is too large, or cannot be read. */
function snapshotOf(read: () => readonly unknown[]): unknown[] | null {
  try {
    const values = read() as unknown[]
    let opened: Set<unknown> | undefined
    for (let index = 0; index < values.length; index++) {
      const value = values[index]
      if (typeof value !== 'object' || value === null || isNode(value) || opened?.has(value)) continue
      ;(opened ??= new Set()).add(value)
      for (const item of contentsOf(value)) if (values.push(item) > MAX_VALUES) return null
      // So that an item which moves from one list to the next is a change.
      values.push(values.length)
    }
    return values
  } catch {
    return null
  }
}

const areSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((value, index) => Object.is(value, b[index]))

export class Watch {
  changes = 0
  private snapshot: unknown[] | null | undefined

  constructor(private readonly read: () => readonly unknown[]) {}

  /** Whether a change would be noticed. */
  get isReliable(): boolean {
    return this.snapshot !== null
  }

  check(): void {
    if (this.changes === MAX_CHANGES) return
    const [before, now] = [this.snapshot, snapshotOf(this.read)]
    if (before !== undefined && (before === null || now === null || !areSame(before, now))) this.changes++
    this.snapshot = this.changes === MAX_CHANGES ? null : now
  }
}
