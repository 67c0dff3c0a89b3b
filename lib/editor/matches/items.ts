/** Up to this many values are kept in one array, so that a long list is built again by copying blocks. */
const BLOCK_LENGTH = 2048

/** The value of a chunk: those of its items, and those of the chunks inside it. */
export class Items {
  private readonly length: number = 0
  private block: unknown[] | null = null

  constructor(private readonly parts: readonly unknown[]) {
    for (const part of parts) this.length += part instanceof Items ? part.length : 1
  }

  toArray(): unknown[] {
    return this.length <= BLOCK_LENGTH ? this.values([]) : ([] as unknown[]).concat(...this.blocks([]))
  }

  private values(into: unknown[]): unknown[] {
    for (const part of this.parts) {
      if (part instanceof Items) part.values(into)
      else into.push(part)
    }
    return into
  }

  private blocks(into: unknown[][]): unknown[][] {
    if (this.length <= BLOCK_LENGTH) into.push((this.block ??= this.values([])))
    else
      for (const part of this.parts) {
        if (part instanceof Items) part.blocks(into)
        else into.push([part])
      }
    return into
  }
}
