import { randomInt } from 'node:crypto'
import { generate } from '../tools/generate/generate.js'
import type { Call } from './call.js'
import { MISUSE, type Status, Stop, SUCCESS } from './exit.js'
import { writeOutput } from './files.js'
import { inputKindOf, loadGrammar } from './grammar.js'
import { jsonOf } from '../tools/json.js'
import { stderr, stdout } from './output.js'

const SEEDS = 1_000_000

export async function generateCommand(call: Call): Promise<Status> {
  const { state, flags } = call
  const { output = '-', count } = flags
  const grammar = await loadGrammar(call.grammar)
  if (inputKindOf(grammar, state) !== 'text')
    throw new Stop(MISUSE, 'generate is for text, and the grammar reads bytes')
  const seed = flags.seed === undefined ? randomInt(SEEDS) : Number(flags.seed)
  if (flags.seed === undefined && stderr.isTerminal) stderr.say(`With --seed ${seed}:`)
  const size = flags.size === undefined ? undefined : Number(flags.size)
  const textAt = (index: number): string => generate(grammar, { seed: seed + index, size, state })
  if (count !== undefined) {
    for (let index = 0; index < Number(count) && !stdout.isClosed; index++)
      stdout.write(`${[...jsonOf(textAt(index), false)].join('')}\n`)
  } else if (output === '-' && stdout.isTerminal) stdout.say(...textAt(0).split('\n'))
  // Nothing is added, since the grammar may not take a final line break.
  else writeOutput(output, textAt(0), call)
  return SUCCESS
}
