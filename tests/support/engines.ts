import * as P from 'fourfold'

/** For `describe.each`: a name, and a function that puts a grammar on that engine. */
export const depthFirstEngines = [
  ['core', (parser) => parser],
  ['compiled', P.compile],
]

export const allEngines = [...depthFirstEngines, ['parallel', P.parallel]]
