import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { BENCHMARKS, BUILD } from './paths.js'
import type { Suite } from './suite.js'

/** Each file directly in benchmarks/suites is a suite. The folders there hold their parsers. */
export const suiteNames = (): string[] =>
  readdirSync(join(BENCHMARKS, 'suites'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.slice(0, -'.ts'.length))
    .sort()

export async function loadSuite(name: string): Promise<Suite<unknown>> {
  const url = pathToFileURL(join(BUILD, 'benchmarks/suites', `${name}.js`))
  return (await import(url.href)).default
}
