import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

export interface Entry {
  /** What users import. */
  readonly name: string
  /** Its module in lib/ and in each build, without an extension. */
  readonly module: string
}

export const ENTRIES: readonly Entry[] = [
  { name: 'fourfold', module: 'index' },
  { name: 'fourfold/fp-ts', module: 'fp-ts/index' },
  { name: 'fourfold/tools', module: 'tools/index' },
  { name: 'fourfold/editor', module: 'editor/index' },
  { name: 'fourfold/codemirror', module: 'codemirror/index' },
  { name: 'fourfold/plugin', module: 'plugin/index' },
  { name: 'fourfold/jest', module: 'plugin/jest' },
  { name: 'fourfold/runtime', module: 'compile/runtime/index' },
]
