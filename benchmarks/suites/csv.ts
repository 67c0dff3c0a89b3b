import { compiled, onCore } from '../harness/fourfold.js'
import { peer } from '../harness/peer.js'
import type { Suite } from '../harness/suite.js'
import { airportsCsv, commentsCsv, countriesCsv } from './formats/inputs.js'

// Both sides are told the separator.
const grammar = async () => ({ default: (await import('../../examples/csv/grammar.js')).csvWith(',') })
const papaParse = () => import('./formats/papa-parse.js')

export default {
  title: 'CSV',
  order: 50,
  race: {
    inputs: [countriesCsv, airportsCsv, commentsCsv],
    expected: async (text) => (await papaParse()).default(text),
    accepts: ['a,"b ""c"", d",\r\n"",e,"f\r\ng"'],
    rejects: ['a,"b', '"a"b,c'],
    baseline: 'papa-parse',
    contestants: [
      peer('papa-parse', 'Papa Parse', papaParse),
      compiled('compiled', 'compiled', grammar),
      { ...onCore('core', 'core', grammar), rounds: 2 },
    ],
    targets: [{ work: 'CSV with quoted fields', contestant: 'compiled', against: 'papa-parse', speedAtLeast: 1 }],
  },
} satisfies Suite
