// Runs the modules that release 0.1.0 wrote. They have other names for two fields of the module and four registers.

import { derivedFrom } from '../../core/graph/ambient.js'
import { withBody } from '../../core/graph/copy.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { ChangedShape, EngineNode, Node } from '../../core/graph/node.js'
import { rewriter, type Rewriter } from '../../core/graph/rewriter.js'
import type { Run } from '../../core/machine/run.js'
import type { StoredEntry, StoredFunction, StoredModule } from './stored-module.js'

interface Format1 extends Omit<StoredModule, 'entries' | 'functions'> {
  readonly entries: Readonly<Record<string, Omit<StoredEntry, 'fn'> & { readonly unit: number }>>
  readonly units: readonly StoredFunction[]
}

export function isFormat1(generated: object): generated is Format1 {
  const { format, version } = generated as Partial<Format1>
  return format === 1 && version === '0.1.0'
}

export function fromFormat1({ entries, units, ...rest }: Format1): StoredModule {
  const renamed = Object.entries(entries).map(([key, { unit, ...entry }]) => [key, { ...entry, fn: unit }] as const)
  return { ...rest, entries: Object.fromEntries(renamed), functions: units }
}

const reshape: Rewriter = /* @__PURE__ */ rewriter((node) => {
  if (node.kind === 'rule') return withBody(node, reshape)
  const changed = node.kind === 'native' || node.kind === 'map' ? (node.data as ChangedShape) : undefined
  return changed?.inFormat1?.(node) ?? node
})

/** The graph that release 0.1.0 built for the same grammar. It means the same on text and bytes, but not on tokens. */
export const format1GraphOf = (node: Node): Node => derivedFrom(node, () => reshape(node))

/** Each is written out, since V8 inlines an accessor that names its field, and not one that looks it up. */
const REGISTERS: ThisType<Run> = {
  get problem() {
    return this.error
  },
  set problem(error) {
    this.error = error
  },
  get problemAt() {
    return this.errorAt
  },
  set problemAt(offset) {
    this.errorAt = offset
  },
  get guessing() {
    return this.speculating
  },
  set guessing(speculating) {
    this.speculating = speculating
  },
  get units() {
    return this.codeUnits
  },
}

/** `compiled`, on runs that answer to the old names too. The class comes from the run, which may be of either build. */
export const withFormat1Registers = ({ inner, data: engine }: EngineNode): EngineNode =>
  makeNode('engine', inner, {
    ...engine,
    run(run, depth, tailDepth) {
      const prototype: object = Object.getPrototypeOf(run)
      if (!('units' in prototype)) Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(REGISTERS))
      return engine.run(run, depth, tailDepth)
    },
  })
