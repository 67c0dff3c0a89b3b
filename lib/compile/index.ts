export { generateModule, type ModuleOptions } from './aot/generate-module.js'
export { compile } from './compile.js'
export type { CompileOptions, Pass } from './options.js'
