// What a diagram shows, as plain data, with the constructors that keep it tidy.

export type Track =
  | { readonly kind: 'literal' | 'pattern' | 'note' | 'gap'; readonly text: string; readonly full?: string }
  | { readonly kind: 'link'; readonly text: string; readonly section: number }
  | { readonly kind: 'seq' | 'choice'; readonly items: readonly Track[] }
  | { readonly kind: 'loop'; readonly item: Track; readonly back: Track }

export const EMPTY: Track = { kind: 'seq', items: [] }

export const isEmpty = (track: Track): boolean => track.kind === 'seq' && track.items.length === 0

const keyOf = (track: Track | undefined): string => JSON.stringify(track)

const itemsOf = (track: Track, kind: 'seq' | 'choice'): readonly Track[] =>
  track.kind === kind ? track.items : [track]

export function inRow(tracks: readonly Track[]): Track {
  const items = tracks.flatMap((track) => itemsOf(track, 'seq'))
  return items.length === 1 ? items[0]! : { kind: 'seq', items }
}

/** The way round that takes nothing comes first, so that it is drawn above the others. */
export function branches(tracks: readonly Track[]): Track {
  const distinct = [
    ...new Map(tracks.flatMap((track) => itemsOf(track, 'choice')).map((item) => [keyOf(item), item])).values(),
  ]
  const items = [...distinct.filter(isEmpty), ...distinct.filter((item) => !isEmpty(item))]
  return items.length === 1 ? items[0]! : { kind: 'choice', items }
}

export const loop = (item: Track, back: Track = EMPTY): Track =>
  isEmpty(item) && isEmpty(back) ? EMPTY : { kind: 'loop', item, back }

const MAX_PERIOD = 4

/** Draws as a loop whatever a path goes through twice running. */
function rolledUp(path: readonly Track[]): Track[] {
  const keys = path.map(keyOf)
  const rolled: Track[] = []
  for (let at = 0; at < path.length;) {
    const recurs = (period: number, from: number): boolean =>
      keys.slice(at, at + period).every((key, index) => key === keys[from + index])
    let period = 1
    while (period <= MAX_PERIOD && !recurs(period, at + period)) period++
    if (period > MAX_PERIOD) {
      rolled.push(path[at++]!)
      continue
    }
    let end = at + period
    while (recurs(period, end)) end += period
    rolled.push(loop(inRow(path.slice(at, at + period))))
    at = end
  }
  return rolled
}

function merged(paths: readonly (readonly Track[])[]): Track {
  const model = paths[0]!
  if (paths.length === 1) return inRow(model)
  const shortest = Math.min(...paths.map((path) => path.length))
  const isShared = (index: number): boolean => paths.every((path) => keyOf(path.at(index)) === keyOf(model.at(index)))
  let head = 0
  while (head < shortest && isShared(head)) head++
  let tail = 0
  while (head + tail < shortest && isShared(-1 - tail)) tail++
  const groups = new Map<string, Track[][]>()
  for (const path of paths) {
    const middle = path.slice(head, path.length - tail)
    groups.set(keyOf(middle[0]), [...(groups.get(keyOf(middle[0])) ?? []), middle])
  }
  const middle = groups.size === 1 ? EMPTY : branches([...groups.values()].map(merged))
  return inRow([...model.slice(0, head), middle, ...model.slice(model.length - tail)])
}

/** One track for several runs of a do-block, which forks only where they differ. */
export const joinedPaths = (paths: readonly (readonly Track[])[]): Track =>
  merged(paths.map((path) => rolledUp(path.filter((step) => !isEmpty(step)))))

/** In pixels, as the page draws them. */
const PAGE_WIDTH = 1080
const FORK_WIDTH = 40
const LINK_WIDTH = 120

function widthOf(track: Track): number {
  if (track.kind === 'loop') return FORK_WIDTH + Math.max(widthOf(track.item), widthOf(track.back))
  if (!('items' in track)) return 8 * track.text.length + 40
  const widths = track.items.map(widthOf)
  return track.kind === 'seq' ? widths.reduce((a, b) => a + b, 0) : FORK_WIDTH + widths.reduce((a, b) => Math.max(a, b))
}

/** A track cannot wrap, so what makes it too wide is given to `moveOut`, and a link stands in its place. */
export function narrowed(track: Track, moveOut: (piece: Track) => Track, room = PAGE_WIDTH): Track {
  if ('text' in track || widthOf(track) <= room) return track
  if (room < PAGE_WIDTH && (widthOf(track) <= PAGE_WIDTH || room < PAGE_WIDTH / 2) && track.kind === 'seq')
    return moveOut(track)
  if (room < LINK_WIDTH) return moveOut(track)
  const inside = (piece: Track): Track => narrowed(piece, moveOut, room - FORK_WIDTH)
  if (track.kind === 'loop') return loop(inside(track.item), inside(track.back))
  if (track.kind === 'choice') return { kind: 'choice', items: track.items.map(inside) }
  const items = [...track.items]
  const widths = items.map(widthOf)
  let excess = widths.reduce((a, b) => a + b) - room
  for (const at of [...items.keys()].sort((a, b) => widths[b]! - widths[a]!)) {
    if (excess <= 0 || widths[at]! < 3 * LINK_WIDTH) break
    if ('text' in items[at]!) continue
    items[at] = moveOut(items[at]!)
    excess -= widths[at]! - widthOf(items[at])
  }
  if (excess <= 0) return inRow(items)
  let kept = 1
  for (
    let width = widthOf(items[0]!) + LINK_WIDTH;
    (width += widthOf(items[kept] ?? EMPTY)) <= room && kept < items.length;
  )
    kept++
  return kept >= items.length - 1 ? inRow(items) : inRow([...items.slice(0, kept), moveOut(inRow(items.slice(kept)))])
}
