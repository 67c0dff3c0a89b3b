// Loaded before the ReadP runner, which only calls `parseAll`. It makes that run the chart with every optimisation off,
// and checks on the way that `parallel`, with its shortcuts, gives the first of those parses.

import { deepStrictEqual } from 'node:assert'
import { createRequire } from 'node:module'
import type * as Fourfold from 'fourfold'
import { OPTIMISATIONS } from '../../lib/parallel/options.js'

const require = createRequire(import.meta.url)
const P = require('fourfold') as typeof Fourfold

function parseAll(parser: Fourfold.Parser<unknown>, input: string): Fourfold.Result<Iterable<unknown>> {
  const all = P.parseAll(parser, input, { without: OPTIMISATIONS })
  const picked = P.parse(P.parallel(parser), input)
  const [first] = all.ok ? all.value : []
  deepStrictEqual(picked.ok ? picked.value : undefined, first)
  return all
}

require.cache[require.resolve('fourfold')]!.exports = { ...P, parseAll }
