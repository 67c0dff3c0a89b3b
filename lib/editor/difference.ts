import type { Edit } from './repair/edits.js'

/** How many characters of `most` agree. Comparing slices is far quicker than comparing characters. */
function agreeing(most: number, isSame: (from: number, to: number) => boolean): number {
  let length = 0
  for (let step = 4096; step >= 1; step /= 8)
    while (length + step <= most && isSame(length, length + step)) length += step
  return length
}

/** The shortest one edit that turns `old` into `text`. */
export function editBetween(old: string, text: string): Edit {
  const shorter = Math.min(old.length, text.length)
  const ending = (whole: string, from: number, to: number): string =>
    whole.slice(whole.length - to, whole.length - from)
  const head = agreeing(shorter, (from, to) => old.slice(from, to) === text.slice(from, to))
  const tail = agreeing(shorter - head, (from, to) => ending(old, from, to) === ending(text, from, to))
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) }
}
