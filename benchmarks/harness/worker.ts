// The program of a contestant's process: it runs the methods of an `Entrant` as the parent asks.

import { Entrant } from './entrant.js'

const entrant = new Entrant()

process.on('message', async ({ method, argument }: { method: keyof Entrant; argument: never }) => {
  try {
    process.send!({ value: await entrant[method](argument) })
  } catch (error) {
    process.send!({ error: error instanceof Error ? (error.stack ?? error.message) : String(error) })
  }
})
process.on('disconnect', () => process.exit())
