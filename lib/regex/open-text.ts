/** From a match that cannot be decided without more text. */
export const UNDECIDED = -2

/** Text that may still grow. Until it has ended, it never stops between the halves of a surrogate pair. */
export interface Text {
  /** As in `Source`. */
  readonly start: number
  readonly length: number
  readonly ended: boolean
  unitAt(offset: number): number
  codePointAt(offset: number): number
  slice(start: number, end: number): string
}

/** Gives where a match ends, -1, or `UNDECIDED`. Asked again, it goes on from where it stopped. */
export type Scan = () => number

export const isLead = (unit: number): boolean => unit >= 0xd800 && unit < 0xdc00
export const isTrail = (unit: number): boolean => unit >= 0xdc00 && unit < 0xe000
export const widthOf = (code: number): number => (code > 0xffff ? 2 : 1)

export const openText = (text: string): Text => ({
  start: 0,
  length: text.length,
  ended: false,
  unitAt: (offset) => text.charCodeAt(offset),
  codePointAt: (offset) => text.codePointAt(offset)!,
  slice: (start, end) => text.slice(start, end),
})
