// Seeded slips of the hand: a token dropped, added or replaced.

import type { Random } from '../../harness/random.js'

export interface Span {
  readonly from: number
  readonly to: number
}

export interface Slip extends Span {
  readonly insert: string
}

const TOKEN = /"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|-?\d[\w.]*|[\w$]+|[-+*/%=<>!&|^]+|\S/

/** Comments hold no tokens. */
export const tokensOf = (text: string, comment: RegExp): Span[] =>
  [...text.matchAll(new RegExp(`(${comment.source})|${TOKEN.source}`, 'g'))]
    .filter((match) => match[1] === undefined)
    .map(({ index, 0: { length } }) => ({ from: index, to: index + length }))

export const withSlips = (text: string, slips: readonly Slip[]): string =>
  slips.reduceRight((rest, { from, to, insert }) => rest.slice(0, from) + insert + rest.slice(to), text)

/** A slip at one of `places` that makes `text` invalid. What it adds is another token of the file. */
export function slipAmong(
  text: string,
  tokens: readonly Span[],
  places: readonly Span[],
  random: Random,
  isValid: (slip: Slip) => boolean,
): Slip {
  for (;;) {
    const { from, to } = random.pick(places)
    const other = random.pick(tokens)
    const added = ` ${text.slice(other.from, other.to)} `
    const slip = random.pick([
      { from, to, insert: ' ' },
      { from, to: from, insert: added },
      { from, to, insert: added },
    ])
    if (!isValid(slip)) return slip
  }
}
