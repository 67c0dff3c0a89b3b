import type { Node } from './node.js'

/** Remembers the parsers that a parse has built, by the function that built each and its arguments. */
export interface SharedParsers {
  find<B>(build: (first: Node, second: B) => Node, first: Node, second: B): Node
  findByList<B extends readonly unknown[]>(build: (first: Node, rest: B) => Node, first: Node, rest: B): Node
}

interface Ambient {
  /** Whether a parse is on the stack, which makes new nodes transient. */
  parsing: boolean
  /** Set while compiled code runs: `yield* p` then runs `p` at once and does not suspend the do-block. */
  perform: ((node: Node) => Iterator<unknown, unknown, unknown>) | null
  /** Set while compiled code runs. */
  shared: SharedParsers | null
  /** Goes up for each new id, and whenever a parse begins. */
  clock: number
  /** The `clock` when the running parse began. */
  began: number
}

/** A program can load the ESM and the CommonJS build together and mix their parsers, so the two share this. */
function sharedAmbient(): Ambient {
  const key = Symbol.for('fourfold.ambient.2')
  const value: Ambient = { parsing: false, perform: null, shared: null, clock: 0, began: 0 }
  Reflect.defineProperty(globalThis, key, { value })
  return (globalThis as { [key: symbol]: Ambient | undefined })[key] ?? value
}

const writable: Ambient = /* @__PURE__ */ sharedAmbient()

/** Only this module writes it, so every change is undone when the work that it was made for ends. */
export const ambient: Readonly<Ambient> = writable

export const newId = (): number => ++writable.clock

export function withAmbient<T>(
  parsing: boolean,
  perform: Ambient['perform'],
  work: () => T,
  shared: Ambient['shared'] = null,
): T {
  const { parsing: outerParsing, perform: outerPerform, shared: outerShared } = writable
  if (parsing && !outerParsing) writable.began = newId()
  writable.parsing = parsing
  writable.perform = perform
  writable.shared = shared
  try {
    return work()
  } finally {
    writable.parsing = outerParsing
    writable.perform = outerPerform
    writable.shared = outerShared
  }
}

/** Runs `work` as part of a parse whose do-blocks suspend, whatever kind of parse it was called from. */
export const whileParsing = <T>(work: () => T): T => withAmbient(true, null, work)

/** Runs `build`, whose nodes are to live as long as `origin` does, even if a parse is what asks for them. */
export const derivedFrom = <T>(origin: Node, build: () => T): T => withAmbient(origin.transient, ambient.perform, build)
