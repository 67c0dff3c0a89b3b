// Runs one contestant in this process, for Node's profilers: profile.js SUITE CONTESTANT [INPUT]

import { loadSuite } from './discover.js'
import { Entrant } from './entrant.js'

const [suite = '', contestant = '', only] = process.argv.slice(2)
const race = (await loadSuite(suite)).race
if (!race?.contestants.some(({ name }) => name === contestant)) throw new Error(`${suite} has no "${contestant}".`)

const entrant = new Entrant()
await entrant.enter({ suite, contestant, quick: true, cpu: true })
for (const { name } of race.inputs.filter(({ name }) => only === undefined || name === only)) {
  await entrant.firstRun(name)
  await entrant.warmUp({ input: name, patienceMs: 200 })
  console.log(`${name}: ${(await entrant.meanTime({ input: name, milliseconds: 1500 })).toFixed(2)} ms`)
}
