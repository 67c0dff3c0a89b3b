// Fixes of several tokens: which to insert next, so as to come to the end of what is open and not go round in circles.

import type { Insertion } from './insertions.js'

const OPENER = /^[([{]$/
const CLOSER = /^(?:[)\]}]|end|<\/|(?:fi|od|done|esac)$)/i

/** The tokens inserted so far. */
export interface Path {
  readonly text: string
  readonly length: number
  readonly lastTwo: readonly string[]
  /** How many of its own brackets are open. */
  readonly opened: number
  /** How many it has closed that the text had opened. */
  readonly closed: number
}

export const EMPTY_PATH: Path = { text: '', length: 0, lastTwo: [], opened: 0, closed: 0 }

export function extended({ length, lastTwo, opened, closed }: Path, { text: last }: Insertion, text: string): Path {
  const depth = opened + Number(OPENER.test(last)) - Number(CLOSER.test(last))
  return {
    text,
    length: length + 1,
    lastTwo: [...lastTwo.slice(-1), last],
    opened: Math.max(0, depth),
    closed: closed + Number(depth < 0),
  }
}

/** Stands for the place in the grammar that a path leads to, which a parse does not tell. */
export const placeOf = ({ lastTwo, opened, closed }: Path, next: readonly Insertion[]): string =>
  JSON.stringify([lastTwo, opened > 0, closed, next.filter(({ isLiteral }) => isLiteral).map(({ text }) => text)])

export type Ways = (insertions: readonly Insertion[]) => readonly Insertion[]

/** A closing bracket, or else what the grammar tried last. Where a value will do, a bracket would only put it off. */
export const likeliestWay: Ways = (insertions) => {
  const takesValue = insertions.some(({ isLiteral }) => !isLiteral)
  const way =
    insertions.find(({ text }) => CLOSER.test(text)) ?? insertions.find(({ text }) => !takesValue || !OPENER.test(text))
  return way === undefined ? [] : [way]
}

export const everyWay: Ways = (insertions) => {
  const closers = insertions.filter(({ text }) => CLOSER.test(text))
  return closers.length > 0 ? closers : insertions
}
