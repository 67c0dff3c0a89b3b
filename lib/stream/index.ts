export type { AsyncOptions, Chunks, StreamOptions } from './options.js'
export { parseAsync } from './parse-async.js'
