import { GrammarError } from '../core/errors/grammar-error.js'

export function checkedText(text: string, taker: string, what = 'a text'): string {
  if (typeof text === 'string') return text
  throw new GrammarError(`${taker} takes ${what} as a string, but got ${text === null ? 'null' : typeof text}.`)
}

export function checkedOffset(offset: number, name: string, least: number, text: string): number {
  if (Number.isInteger(offset) && offset >= least && offset <= text.length) return offset
  const given = typeof offset === 'number' ? offset : typeof offset
  throw new GrammarError(`${name} must be a whole number from ${least} to ${text.length}, but is ${given}.`)
}
