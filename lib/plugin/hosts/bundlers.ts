import { createRequire } from 'node:module'
import type * as Unplugin from 'unplugin'
import { transform } from '../transform.js'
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
        const { code, map } = transform(source, id.replace(/\?.*/, ''))
        return map === null ? null : { code, map }
      },
    },
  }))
}

/**
 * The build step as a plugin for Vite.
 *
 * @example
 * import { vite } from 'fourfold/plugin'
 * export const config = () => ({ plugins: [vite()] })
 */
export const vite = (): { name: string } => plugins().vite()

/**
 * The build step as a plugin for Rollup. List it before the plugin that compiles TypeScript.
 *
 * @example
 * import { rollup } from 'fourfold/plugin'
 * export const config = () => ({ plugins: [rollup()] })
 */
export const rollup = (): { name: string } => plugins().rollup()

/**
 * The build step as a plugin for esbuild.
 *
 * @example
 * import { esbuild } from 'fourfold/plugin'
 * export const config = () => ({ plugins: [esbuild()] })
 */
export const esbuild = (): { name: string; setup(build: unknown): void | Promise<void> } => plugins().esbuild()

/**
 * The build step as a plugin for webpack.
 *
 * @example
 * import { webpack } from 'fourfold/plugin'
 * export const config = () => ({ plugins: [webpack()] })
 */
export const webpack = (): { apply(compiler: unknown): void } => plugins().webpack()
