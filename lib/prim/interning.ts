import { ambient, newId } from '../core/graph/ambient.js'
import { isNode } from '../core/graph/build.js'

const MAX_ENTRIES = 512
const MAX_KEY_LENGTH = 256

/**
 * Reuses the tokens that a do-block builds afresh on every run, such as `char(',')`. Outside a parse nothing is
 * shared, so the shape of a grammar never depends on what was built before it.
 */
export function interning<T>(build: (key: string) => T): (key: string) => T {
  // Two generations, so that tokens from the input push out one another and not those that recur.
  let recent = new Map<string, T>()
  let older = recent
  return (key) => {
    if (!ambient.parsing || key.length > MAX_KEY_LENGTH) return build(key)
    let value = recent.get(key)
    if (value === undefined) {
      value = older.get(key) ?? build(key)
      if (isNode(value)) value.id ||= newId()
      if (recent.size === MAX_ENTRIES) [older, recent] = [recent, new Map()]
      recent.set(key, value)
    }
    return value
  }
}
