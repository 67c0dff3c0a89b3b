import { GrammarError } from '../errors/grammar-error.js'

export function checkedFunction<F>(callback: F, taker: string): F {
  if (typeof callback === 'function') return callback
  throw new GrammarError(`${taker} takes a function, but got ${typeof callback}.`)
}

export function checkedText(text: string, taker: string): string {
  if (typeof text === 'string') return text
  throw new GrammarError(`${taker} takes a string, but got ${typeof text}.`)
}
