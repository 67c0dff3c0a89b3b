/** Replaces the text from `from` up to `to` with `insert`. */
export interface Edit {
  readonly from: number
  readonly to: number
  readonly insert: string
}

export const applied = (text: string, { from, to, insert }: Edit): string =>
  text.slice(0, from) + insert + text.slice(to)

/** By how much it lengthens a text. */
export const growthOf = ({ from, to, insert }: Edit): number => insert.length - (to - from)

/** An edit, with the stretch of the edited text that it inserted. */
export interface Patch extends Edit {
  readonly start: number
  readonly end: number
}

/** `edits` are in order and do not overlap. */
export function patchesOf(edits: readonly Edit[]): Patch[] {
  let shift = 0
  return edits.map((edit) => {
    const start = edit.from + shift
    shift += growthOf(edit)
    return { ...edit, start, end: start + edit.insert.length }
  })
}

/**
 * The offset in the text as it was given, for one in the edited text. Where a patch leaves a choice, the start of
 * something goes after what was deleted, and an end before it.
 */
export function originalOffset(patches: readonly Patch[], offset: number, side: 'start' | 'end'): number {
  let shift = 0
  for (const { from, to, start, end } of patches) {
    if (offset < start) break
    if (offset === start && (side === 'end' || end > start)) return from
    if (offset < end) return side === 'start' ? to : from
    shift = to - end
  }
  return offset + shift
}
