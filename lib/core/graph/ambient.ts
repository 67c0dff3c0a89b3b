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

/** Only `withAmbient` writes it, so every change is undone when the work that it was made for ends. */
export const ambient: Readonly<Ambient> = /* @__PURE__ */ sharedAmbient()

export function withAmbient<T>(parsing: boolean, perform: Ambient['perform'], work: () => T): T {
  const shared: Ambient = ambient
  const { parsing: outerParsing, perform: outerPerform } = shared
  shared.parsing = parsing
  shared.perform = perform
  try {
    return work()
  } finally {
    shared.parsing = outerParsing
    shared.perform = outerPerform
  }
}

/** Runs `work` as part of a parse whose do-blocks suspend, whatever kind of parse it was called from. */
export const whileParsing = <T>(work: () => T): T => withAmbient(true, null, work)

/** Runs `build`, whose nodes are to live as long as `origin` does, even if a parse is what asks for them. */
export const derivedFrom = <T>(origin: Node, build: () => T): T => withAmbient(origin.transient, ambient.perform, build)
