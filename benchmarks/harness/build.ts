// Contestants run as plain JavaScript beside an installed copy of the built package. A TypeScript loader would add a
// thread and its memory to each process, and tsx names every closure as it is made, which slows do-blocks.

import { build } from 'esbuild'
import { pathToFileURL } from 'node:url'
import type * as Plugin from '../../lib/plugin/index.js'
import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BUILD, ROOT, STAGED } from './paths.js'

// Nothing timed comes from lib: suites read the list of passes and the size of a graph there.
const FOLDERS = ['benchmarks/harness', 'benchmarks/suites', 'examples', 'lib']
const GRAMMARS = ['benchmarks/suites', 'examples']

const sourcesIn = (folder: string): string[] =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
    .map((file) => join(ROOT, folder, file))

export async function buildBenchmarks(): Promise<void> {
  if (!existsSync(join(ROOT, 'dist'))) throw new Error('The package is not built. Run `npm run bench`.')
  rmSync(BUILD, { recursive: true, force: true })
  const options = { outbase: ROOT, format: 'esm', target: 'es2022', logLevel: 'error' } as const
  await build({ ...options, entryPoints: FOLDERS.flatMap(sourcesIn), outdir: BUILD })
  const step: typeof Plugin = await import(pathToFileURL(join(ROOT, 'dist/esm/plugin/index.js')).href)
  await build({ ...options, entryPoints: GRAMMARS.flatMap(sourcesIn), outdir: STAGED, plugins: [step.esbuild()] })
  writeFileSync(join(BUILD, 'package.json'), '{ "type": "module" }\n')
  for (const part of ['package.json', 'dist'])
    cpSync(join(ROOT, part), join(BUILD, 'node_modules/fourfold', part), { recursive: true })
}
