// Bundles a grammar with the playground's worker.

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, extname, join, resolve } from 'node:path'
import type * as Esbuild from 'esbuild'
import { SOURCE_FILE } from '../../plugin/hosts/source-maps.js'
import { transform } from '../../plugin/transform.js'
import { MISUSE, Stop } from '../exit.js'
import { placesOfTools } from '../grammar.js'

export const PACKAGE_ROOT: string = dirname(createRequire(import.meta.url).resolve('fourfold/package.json'))

const ENTRY = 'fourfold-playground'

export function esbuildFor(grammar: string): typeof Esbuild {
  for (const from of placesOfTools(resolve(grammar))) {
    const require = createRequire(from)
    try {
      require.resolve('esbuild')
    } catch {
      continue
    }
    const esbuild = require('esbuild') as typeof Esbuild
    if ('context' in esbuild) return esbuild
  }
  throw new Stop(
    MISUSE,
    'playground needs esbuild, to bundle the grammar',
    'Install it: npm install --save-dev esbuild',
  )
}

/** `watched` are further files whose change should start a new build. */
function pluginFor(grammar: string, watched: readonly string[]): Esbuild.Plugin {
  const contents = `import * as exported from ${JSON.stringify(grammar)}
    import { serve } from ${JSON.stringify(join(PACKAGE_ROOT, 'dist/esm/playground/worker/serve.js'))}
    serve(exported, self)`
  return {
    name: ENTRY,
    setup(build) {
      build.onResolve({ filter: /^fourfold-playground$/ }, ({ path }) => ({ path, namespace: ENTRY }))
      build.onLoad({ filter: /$/, namespace: ENTRY }, () => ({
        contents,
        resolveDir: PACKAGE_ROOT,
        watchFiles: [...watched],
      }))
      // The grammar must get the worker's copy of the library, also where it uses `require`.
      build.onResolve({ filter: /^fourfold(\/|$)/ }, ({ path, pluginData }) =>
        pluginData === ENTRY
          ? undefined
          : build.resolve(path, { kind: 'import-statement', resolveDir: PACKAGE_ROOT, pluginData: ENTRY }),
      )
      build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, ({ path }) => {
        if (/[\\/]node_modules[\\/]/.test(path)) return undefined
        const { code, map } = transform(readFileSync(path, 'utf8'), path)
        const loader = extname(path).replace(/^\.[cm]?/, '') as Esbuild.Loader
        return map === null ? undefined : { contents: code, loader }
      })
    },
  }
}

export const optionsFor = (grammar: string, samples: readonly string[]): Esbuild.BuildOptions => ({
  entryPoints: [ENTRY],
  plugins: [
    pluginFor(
      resolve(grammar),
      samples.map((sample) => resolve(sample)),
    ),
  ],
  bundle: true,
  format: 'iife',
  target: 'es2022',
  // This also leaves out the paths of the files.
  minify: true,
  write: false,
  metafile: true,
  logLevel: 'silent',
})

export function failureOf(grammar: string, errors: readonly Esbuild.Message[]): Stop {
  const lines = errors
    .slice(0, 10)
    .map(({ location, text }) => (location ? `${location.file}:${location.line}: ${text}` : text))
  const usesNode = errors.some(({ notes }) => notes.some(({ text }) => text.includes('built into node')))
  const advice = usesNode ? ['The grammar is to run in a browser, so it cannot import from Node.'] : []
  return new Stop(MISUSE, `cannot bundle ${grammar}`, [...lines, ...advice].join('\n'))
}
