// A transformer for Jest that stages a file and then hands it to the project's usual transformer.

import { createHash } from 'node:crypto'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { GrammarError } from '../core/errors/grammar-error.js'
import { checkedOptions } from '../core/options.js'
import { composed, splitInlineMap, withInlineMap } from './hosts/source-maps.js'
import { transform } from './transform.js'

/** The options in Jest's `transform` setting. */
export interface JestOptions {
  /** The transformer to wrap: its name, or its name and its options. The default is `babel-jest`, as in Jest. */
  readonly transformer?: string | readonly [name: string, options: unknown] | undefined
}

/** The part of Jest's `Transformer` that is used here. */
export interface JestTransformer {
  readonly canInstrument?: boolean | undefined
  process(
    source: string,
    path: string,
    options: { readonly config: { readonly rootDir: string } },
  ): { code: string; map?: object | string | null | undefined }
  getCacheKey?(source: string, path: string, options: { readonly config: { readonly rootDir: string } }): string
}

type Loaded = JestTransformer & { default?: Loaded; createTransformer?(options: unknown): JestTransformer }

function loadTransformer(name: string, options: unknown, rootDir: string): JestTransformer {
  const fromProject = createRequire(join(rootDir, 'index.js'))
  // Jest brings its default with it, where the project may be unable to see it.
  const paths = name === 'babel-jest' ? [rootDir, fromProject.resolve('jest')] : [rootDir]
  const loaded = fromProject(fromProject.resolve(name.replace('<rootDir>', rootDir), { paths })) as Loaded
  const exported = loaded.default ?? loaded
  return exported.createTransformer?.(options) ?? exported
}

/**
 * Jest calls this when its `transform` setting names `fourfold/jest`.
 *
 * @example
 * import { createTransformer } from 'fourfold/jest'
 * typeof createTransformer({ transformer: '@swc/jest' }).process // => 'function'
 */
export function createTransformer(options: JestOptions = {}): JestTransformer {
  const { transformer = 'babel-jest' } = checkedOptions(options)
  if (typeof (Array.isArray(transformer) ? transformer[0] : transformer) !== 'string')
    throw new GrammarError('transformer must be a name, or a list of a name and its options.')
  const [name, transformerConfig = {}] = typeof transformer === 'string' ? [transformer] : transformer
  let loaded: JestTransformer | undefined
  const wrapped = (rootDir: string): JestTransformer => (loaded ??= loadTransformer(name, transformerConfig, rootDir))
  // Jest then instruments for coverage afterwards, through the map, so that its report has the user's own lines.
  const optionsFor = <Options>(options: Options): Options => ({ ...options, transformerConfig, instrument: false })

  return {
    canInstrument: false,
    process(source, path, options) {
      const inner = wrapped(options.config.rootDir)
      const { code: staged, map } = transform(source, path)
      if (map === null) return inner.process(source, path, optionsFor(options))
      // Staged code has no types of its own, which ts-jest would complain of.
      const output = inner.process(`// @ts-nocheck\n${staged.replace(/^#!/, '//')}`, path, optionsFor(options))
      const { code, map: inline } = splitInlineMap(output.code)
      const [later, earlier] = [output.map ?? inline, { ...map, mappings: `;${map.mappings}` }]
      const whole = later === null ? earlier : composed(later, earlier)
      return { code: withInlineMap(code, whole), map: JSON.stringify(whole) }
    },
    getCacheKey(source, path, options) {
      const own = wrapped(options.config.rootDir).getCacheKey?.(source, path, optionsFor(options))
      const parts = [
        own ?? options,
        transformer,
        path,
        transform(source, path).code,
        'instrument' in options && options.instrument,
      ]
      return createHash('sha256').update(JSON.stringify(parts)).digest('hex')
    },
  }
}
