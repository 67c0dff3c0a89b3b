/** A binary heap that gives the entry with the lowest key first. */
export class Heap<T extends { readonly key: number }> {
  private readonly entries: T[] = []

  isEmpty(): boolean {
    return this.entries.length === 0
  }

  size(): number {
    return this.entries.length
  }

  peek(): T | undefined {
    return this.isEmpty() ? undefined : this.entries[0]
  }

  push(entry: T): void {
    const { entries } = this
    let at = entries.length
    for (let parent; at > 0 && entries[(parent = (at - 1) >> 1)]!.key > entry.key; at = parent)
      entries[at] = entries[parent]!
    entries[at] = entry
  }

  pop(): T {
    const { entries } = this
    const top = entries[0]!
    const last = entries.pop()!
    const { length } = entries
    if (length === 0) return top
    let at = 0
    for (let child = 1; child < length; at = child, child = 2 * at + 1) {
      if (child + 1 < length && entries[child + 1]!.key < entries[child]!.key) child++
      if (entries[child]!.key >= last.key) break
      entries[at] = entries[child]!
    }
    entries[at] = last
    return top
  }
}
