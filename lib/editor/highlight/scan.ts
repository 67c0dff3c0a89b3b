import { originalOffset, type Patch } from '../repair/edits.js'
import type { Mended } from '../repair/mend.js'
import { foldsOf } from './folds.js'
import type { Marker, Range } from './marks.js'
import { Painting, type Token } from './painting.js'

/** How a part of a text is to be shown. */
export interface Scan {
  readonly tokens: readonly Token[]
  readonly folds: readonly Range[]
  /** Where the parse failed, if it did. Nothing is known of the text after that. */
  readonly failedAt: number | null
}

function repairedOffset(patches: readonly Patch[], offset: number): number {
  const before = patches.filter(({ from }) => from < offset).at(-1)
  return before === undefined ? offset : before.end + Math.max(0, offset - before.to)
}

/** `ranges` are in order, and `names` are the rules and labels that tokens should tell of. */
export function scanOf(
  marker: Marker,
  { reading, patches }: Pick<Mended, 'reading' | 'patches'>,
  ranges: readonly Range[],
  names: readonly string[],
): Scan {
  const { text, root } = reading
  const back = <R extends Range>(items: R[]): R[] =>
    items
      .map((item) => ({
        ...item,
        from: originalOffset(patches, item.from, 'start'),
        to: originalOffset(patches, item.to, 'end'),
      }))
      .filter(({ from, to }) => from < to)
  const failedAt = root.length < text.length ? originalOffset(patches, root.length, 'end') : null
  const wanted = ranges.map(({ from, to }) => ({
    from: repairedOffset(patches, from),
    to: repairedOffset(patches, to),
  }))
  if (wanted.length === 0 || wanted[0]!.from > root.length) return { tokens: [], folds: [], failedAt }
  const marks = marker.marksIn(reading, wanted)
  const painting = new Painting(text, marks, names)
  return {
    tokens: back(wanted.flatMap(({ from, to }) => painting.tokensIn({ from, to: Math.min(to, root.length) }))),
    folds: back(foldsOf(text, marks, painting, { from: wanted[0]!.from, to: wanted.at(-1)!.to })),
    failedAt,
  }
}
