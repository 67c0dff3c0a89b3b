import { diagram } from '../tools/diagram/diagram.js'
import type { Call } from './call.js'
import { type Status, SUCCESS } from './exit.js'
import { writeOutput } from './files.js'
import { loadGrammar } from './grammar.js'
import { showProgress } from './progress.js'
import { acceptedSamples } from './samples.js'

export async function diagramCommand(call: Call): Promise<Status> {
  const { output = '-', title = call.grammar } = call.flags
  const grammar = await loadGrammar(call.grammar, 'if possible')
  const options = await acceptedSamples(grammar, call)
  showProgress('Drawing the grammar')
  writeOutput(output, diagram(grammar, { ...options, title }), call)
  return SUCCESS
}
