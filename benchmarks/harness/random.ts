export interface Random {
  /** A whole number from 0 up to, and not including, `limit`. */
  below(limit: number): number
  pick<A>(items: ArrayLike<A>): A
}

/** A linear congruential generator, read by its high bits. */
export function seeded(seed: number): Random {
  let state = seed
  function below(limit: number): number {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * limit)
  }
  return { below, pick: (items) => items[below(items.length)]! }
}
