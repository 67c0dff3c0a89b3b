import { spawnSync } from 'node:child_process'
import type { Definition } from './grammar.js'

export interface Reference {
  readonly path: string
  readonly text: string
  readonly outline: readonly Definition[]
}

export const hasPython = (): boolean => spawnSync('python3', ['--version']).status === 0

/** Every `stride`th file of the standard library, with the outline that `ast` finds. Run it from the project's root. */
export function standardLibrary(stride: number): Reference[] {
  const { status, stdout, stderr } = spawnSync('python3', ['examples/python-outline/reference.py', String(stride)], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  if (status !== 0) throw new Error(`python3 failed: ${stderr}`)
  return stdout.split('\n').flatMap((line) => (line === '' ? [] : [JSON.parse(line) as Reference]))
}
