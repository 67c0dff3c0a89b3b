/** Code points as sorted, disjoint, inclusive ranges, flattened: `[from, to, from, to, …]`. */
export type CharSet = readonly number[]

export const MAX_CODE_POINT = 0x10ffff

export function contains(set: CharSet, code: number): boolean {
  for (let at = 0; at < set.length && set[at]! <= code; at += 2) if (code <= set[at + 1]!) return true
  return false
}

/** The set of the given inclusive ranges, which may overlap and come in any order. */
export function fromRanges(ranges: readonly (readonly [number, number])[]): CharSet {
  const set: number[] = []
  for (const [from, to] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const last = set.length - 1
    if (last > 0 && from <= set[last]! + 1) set[last] = Math.max(set[last]!, to)
    else set.push(from, to)
  }
  return set
}

export function rangesOf(set: CharSet): [number, number][] {
  const ranges: [number, number][] = []
  for (let at = 0; at < set.length; at += 2) ranges.push([set[at]!, set[at + 1]!])
  return ranges
}

export const fromChars = (chars: string): CharSet =>
  fromRanges(Array.from(chars, (char) => [char.codePointAt(0)!, char.codePointAt(0)!]))

export function complement(set: CharSet): CharSet {
  const gaps: number[] = []
  let next = 0
  for (const [from, to] of rangesOf(set)) {
    if (from > next) gaps.push(next, from - 1)
    next = to + 1
  }
  if (next <= MAX_CODE_POINT) gaps.push(next, MAX_CODE_POINT)
  return gaps
}

export const union = (...sets: readonly CharSet[]): CharSet => fromRanges(sets.flatMap(rangesOf))
export const subtract = (a: CharSet, b: CharSet): CharSet => complement(union(complement(a), b))
export const intersect = (a: CharSet, b: CharSet): CharSet => subtract(a, complement(b))
export const isSubset = (a: CharSet, b: CharSet): boolean => subtract(a, b).length === 0
export const overlaps = (a: CharSet, b: CharSet): boolean => intersect(a, b).length > 0

/** As `union`, for more sets than a call can take as arguments. */
export function unionOf(sets: readonly CharSet[]): CharSet {
  const filled = sets.filter((set) => set.length > 0)
  return filled.every((set) => set === filled[0]) ? (filled[0] ?? []) : fromRanges(filled.flatMap(rangesOf))
}

/** What JavaScript's `\s` matches. */
export const WHITE_SPACE: CharSet = [
  9, 13, 32, 32, 0xa0, 0xa0, 0x1680, 0x1680, 0x2000, 0x200a, 0x2028, 0x2029, 0x202f, 0x202f, 0x205f, 0x205f, 0x3000,
  0x3000, 0xfeff, 0xfeff,
]
