export type { AsyncOptions, Chunks, EachOptions, StreamOptions } from './options.js'
export { parseAsync } from './parse-async.js'
export { parseEach } from './parse-each.js'
export { parseStream } from './parse-stream.js'
