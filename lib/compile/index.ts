export { compile } from './compile.js'
export type { CompileOptions, Pass } from './options.js'
