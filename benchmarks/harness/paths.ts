import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

// This module also runs from its transpiled copy, which must find the same folders.
const source = import.meta.url.replace('/.cache/build/benchmarks/', '/')

export const ROOT = fileURLToPath(new URL('../..', source))
export const BENCHMARKS = join(ROOT, 'benchmarks')
export const CACHE = join(BENCHMARKS, '.cache')
export const BUILD = join(CACHE, 'build')
/** The same files again, after the build step. */
export const STAGED = join(BUILD, 'staged')
