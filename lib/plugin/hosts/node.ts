import Module, { register } from 'node:module'
import { stageWithInlineMap } from './source-maps.js'

interface Compiling {
  _compile(source: string, fileName: string, ...rest: unknown[]): unknown
}

/** Stages the files that the process loads from now on, through `import` or `require`. */
export function stageLoadedFiles(): void {
  // Without this, Node reads no source maps, and a stack trace would show the lines of the staged code.
  process.setSourceMapsEnabled(true)
  register('./load-hook.js', import.meta.url)
  // The hook above does not see `require`, for which Node 20 has no public one.
  const prototype = Module.prototype as unknown as Compiling
  const { _compile: compile } = prototype
  prototype._compile = function (source, fileName, ...rest) {
    return compile.call(this, stageWithInlineMap(source, fileName), fileName, ...rest)
  }
}
