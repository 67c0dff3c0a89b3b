import { createRequire } from 'node:module'
import { relative } from 'node:path'
import type * as Unplugin from 'unplugin'
import { visible } from '../../core/errors/visible.js'
import { checkedOptions } from '../../core/options.js'
import { type BlockReport, transform } from '../transform.js'
import { SOURCE_FILE } from './source-maps.js'

/** The options of the plugins for bundlers. */
export interface PluginOptions {
  /** Prints a line for each file that is staged, and the reason for each do-block that is not. */
  readonly verbose?: boolean | undefined
}

function printReport(file: string, blocks: readonly BlockReport[]): void {
  const [path, left] = [visible(relative('.', file)), blocks.filter(({ staged }) => !staged)]
  const count =
    blocks.length === 0 ? 'helpers or callbacks' : `${blocks.length - left.length} of ${blocks.length} do-blocks`
  console.warn(`fourfold: ${path}: staged ${count}`)
  for (const { line, column, reason } of left)
    console.warn(`fourfold: ${path}:${line}:${column}: not staged: ${reason}`)
}

/** Loaded on demand: it is an ES module, which Jest cannot load, and `transform` does without it. */
function plugins(options: PluginOptions): Unplugin.UnpluginInstance<undefined, false> {
  const { verbose = false } = checkedOptions(options)
  const { createUnplugin } = createRequire(import.meta.url)('unplugin') as typeof Unplugin
  return createUnplugin(() => ({
    name: 'fourfold',
    // Before TypeScript is compiled, which may turn generators into something else.
    enforce: 'pre',
    transform: {
      filter: { id: { include: SOURCE_FILE, exclude: /[\\/]node_modules[\\/]/ } },
      handler(source, id) {
        const file = id.replace(/\?.*/, '')
        const { code, map, blocks } = transform(source, file)
        if (verbose && (map !== null || blocks.length > 0)) printReport(file, blocks)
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
export const vite = (options: PluginOptions = {}): { name: string } => plugins(options).vite()

/**
 * The build step as a plugin for Rollup. List it before the plugin that compiles TypeScript.
 *
 * @example
 * import { rollup } from 'fourfold/plugin'
 * export const config = () => ({ plugins: [rollup()] })
 */
export const rollup = (options: PluginOptions = {}): { name: string } => plugins(options).rollup()

/**
 * The build step as a plugin for esbuild.
 *
 * @example
 * import { esbuild } from 'fourfold/plugin'
 * export const config = () => ({ plugins: [esbuild()] })
 */
export const esbuild = (options: PluginOptions = {}): { name: string; setup(build: unknown): void | Promise<void> } =>
  plugins(options).esbuild()

/**
 * The build step as a plugin for webpack.
 *
 * @example
 * import { webpack } from 'fourfold/plugin'
 * export const config = () => ({ plugins: [webpack()] })
 */
export const webpack = (options: PluginOptions = {}): { apply(compiler: unknown): void } => plugins(options).webpack()
