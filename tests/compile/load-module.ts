import { link } from 'fourfold/runtime'

/** The default export of a generated module. Jest's own loader cannot import source text. */
export function loadModule(source) {
  const script = source.replace(/^import .*$/m, '').replace(/^export default/m, 'return')
  return new Function('link', `'use strict'\n${script}`)(link)
}
