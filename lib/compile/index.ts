export { generateModule, type ModuleOptions } from './ahead-of-time.js'
export { compile } from './compile.js'
export type { CompileOptions, Pass } from './options.js'
