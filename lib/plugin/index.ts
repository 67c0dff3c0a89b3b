export { esbuild, type PluginOptions, rollup, vite, webpack } from './hosts/bundlers.js'
export type { SourceMap } from './source/printer.js'
export { type BlockReport, transform, type Transformed } from './transform.js'
