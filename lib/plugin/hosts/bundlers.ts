import { createRequire } from 'node:module'
import type * as Unplugin from 'unplugin'
import { mayNeedStaging, transform } from '../transform.js'
import { SOURCE_FILE } from './source-maps.js'

/** Loaded on demand: it is an ES module, which Jest cannot load, and `transform` does without it. */
function plugins(): Unplugin.UnpluginInstance<undefined, false> {
  const { createUnplugin } = createRequire(import.meta.url)('unplugin') as typeof Unplugin
  return createUnplugin(() => ({
    name: 'fourfold',
    // Before TypeScript is compiled, which may turn generators into something else.
    enforce: 'pre',
    transform: {
      filter: { id: { include: SOURCE_FILE, exclude: /[\\/]node_modules[\\/]/ } },
      handler(source, id) {
        const fileName = id.replace(/\?.*/, '')
        const { code, map } = mayNeedStaging(source, fileName)
          ? transform(source, fileName)
          : { code: source, map: null }
        return map === null ? null : { code, map }
      },
    },
  }))
}

/**
 * The build step as a plugin for Vite.
 *
 * @example
 * vite().name // => 'fourfold'
 */
export const vite = (): { name: string } => plugins().vite()

/**
 * The build step as a plugin for Rollup. List it before the plugin that compiles TypeScript.
 *
 * @example
 * rollup().name // => 'fourfold'
 */
export const rollup = (): { name: string } => plugins().rollup()

/**
 * The build step as a plugin for esbuild.
 *
 * @example
 * esbuild().name // => 'fourfold'
 */
export const esbuild = (): { name: string; setup(build: unknown): void | Promise<void> } => plugins().esbuild()

/**
 * The build step as a plugin for webpack.
 *
 * @example
 * typeof webpack().apply // => 'function'
 */
export const webpack = (): { apply(compiler: unknown): void } => plugins().webpack()
