import type { Node } from './node.js'

interface Ambient {
  /** Whether a parse is on the stack, which makes new nodes transient. */
  parsing: boolean
  /** Set while compiled code runs: `yield* p` then runs `p` at once and does not suspend the do-block. */
  perform: ((node: Node) => Iterator<unknown, unknown, unknown>) | null
}

/** A program can load the ESM and the CommonJS build together and mix their parsers, so the two share this. */
function sharedAmbient(): Ambient {
  const global = globalThis as { [key: symbol]: Ambient | undefined }
  const key = Symbol.for('fourfold.ambient')
  if (global[key] === undefined) Reflect.defineProperty(global, key, { value: { parsing: false, perform: null } })
  return global[key] ?? { parsing: false, perform: null }
}

export const ambient: Ambient = /* @__PURE__ */ sharedAmbient()

/** Runs `work` as part of a parse whose do-blocks suspend, whatever kind of parse it was called from. */
export function whileParsing<T>(work: () => T): T {
  const { parsing, perform } = ambient
  ambient.parsing = true
  ambient.perform = null
  try {
    return work()
  } finally {
    ambient.parsing = parsing
    ambient.perform = perform
  }
}
