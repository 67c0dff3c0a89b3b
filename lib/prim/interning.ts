import { ambient } from '../core/graph/ambient.js'

const MAX_ENTRIES = 512
const MAX_KEY_LENGTH = 256

/**
 * Reuses the tokens that a do-block builds afresh on every run, such as `char(',')`. Outside a parse nothing is
 * shared, so the shape of a grammar never depends on what was built before it.
 */
export function interning<T>(build: (key: string) => T): (key: string) => T {
  const built = new Map<string, T>()
  return (key) => {
    if (!ambient.parsing) return build(key)
    let value = built.get(key)
    if (value === undefined) {
      value = build(key)
      if (built.size === MAX_ENTRIES) built.clear()
      if (key.length <= MAX_KEY_LENGTH) built.set(key, value)
    }
    return value
  }
}
