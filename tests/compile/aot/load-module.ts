import { link } from 'fourfold/runtime'

/** The default export of a generated module. Jest's own loader cannot import source text. */
export function loadModule(source) {
  const script = source.replace(/^import .*$/m, '').replace(/^export default/m, 'return')
  return new Function('link', `'use strict'\n${script}`)(link)
}

/** The generated module's default export, and a count of the calls into its functions. */
export function watched(source) {
  const calls = { count: 0 }
  globalThis.generatedCalls = calls
  return { link: loadModule(source.replace(/^ *let c = 0$/gm, '$&; generatedCalls.count++')), calls }
}
