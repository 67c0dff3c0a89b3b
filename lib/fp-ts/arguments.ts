import { GrammarError } from '../core/errors/grammar-error.js'

const KINDS = { 'an Either': ['Left', 'Right'], 'an Option': ['None', 'Some'] }

/** An `Option` where an `Either` belongs would otherwise pass for a `Left`, or for a `Right` of `undefined`. */
export function checkedData<Data>(data: Data, kind: keyof typeof KINDS, taker: string): Data {
  const tag = (data as { readonly _tag?: string } | null | undefined)?._tag
  if (tag === KINDS[kind][1] || tag === KINDS[kind][0]) return data
  throw new GrammarError(`${taker} needs ${kind}, but got ${typeof tag === 'string' ? `a ${tag}` : typeof data}.`)
}
