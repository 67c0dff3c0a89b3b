// What a generated module holds. `generate-module.ts` writes it and `link.ts` reads it.

import type { InputKind } from '../../core/graph/node.js'
import type { Code, Linker } from '../runtime/linker.js'
import type { Support } from '../runtime/support.js'

/**
 * Goes up with a release that changes the layout below, the `support` that generated code gets, or a register that it
 * names. Users keep their modules, so the format before then needs an adapter, as in `format-1.ts`.
 */
export const FORMAT = 2

export interface StoredFunction {
  /** The places, in `valuesFrom` its node, of the values that it takes. */
  readonly values: readonly number[]
  /** For each function that it calls: the index of that function, and the place of its node. */
  readonly calls: readonly (readonly [index: number, place: number])[]
  /** Gives the function, and one that tells it its callees. */
  make(support: Support, linker: Linker, values: unknown[]): [Code, ((callees: Code[]) => void)?]
}

export interface StoredEntry {
  /** An index into `functions`. */
  readonly fn: number
  readonly kinds: readonly InputKind[]
  readonly pauses: boolean
}

export interface StoredModule {
  readonly format: number
  readonly version: string
  /** Whether samples were parsed to find what the do-blocks reach. If not, it is no news that those have no code. */
  readonly sampled: boolean
  /** Whether it was generated from a staged grammar. If not, it runs a staged block as the generator that it also is. */
  readonly staged?: boolean
  /** By the fingerprints of their nodes. */
  readonly entries: Readonly<Record<string, StoredEntry>>
  readonly functions: readonly StoredFunction[]
}
