// Starts the bundled worker once, so that a page is never written for a grammar that cannot load.

import { Worker } from 'node:worker_threads'
import type { Greeting, Setup } from '../../playground/protocol.js'
import { MISUSE, Stop } from '../exit.js'
import { noParserIn } from '../grammar.js'

const SECONDS = 10

/** A browser has none of Node's globals, and a grammar that needs one should fail here too. */
const HOST = `
  const { parentPort, workerData: { script, setup } } = require('node:worker_threads')
  const self = { postMessage: (message) => parentPort.postMessage(message) }
  new Function('self', 'process', 'require', 'Buffer', 'global', '__dirname', '__filename', script)(self)
  self.onmessage({ data: setup })`

export async function tryWorker(script: string, setup: Setup, grammar: string): Promise<void> {
  const worker = new Worker(HOST, {
    eval: true,
    workerData: { script, setup },
    stdout: true,
    stderr: true,
    execArgv: [],
  })
  let timer: NodeJS.Timeout | undefined
  const greeting = await new Promise<Greeting>((resolve, reject) => {
    const fail = (reason: string): void => reject(new Stop(MISUSE, `cannot load ${grammar} in a page: ${reason}`))
    timer = setTimeout(() => fail(`it has not finished after ${SECONDS} seconds`), SECONDS * 1000)
    worker.on('message', resolve).on('error', (error) => fail(String(error)))
  }).finally(() => (clearTimeout(timer), worker.terminate()))
  if ('candidate' in greeting) throw noParserIn(grammar, greeting.candidate)
  if (greeting.reads !== 'text')
    throw new Stop(MISUSE, `playground is for text, and the grammar reads ${greeting.reads}`)
}
