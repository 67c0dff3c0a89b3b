import { visible } from '../core/errors/visible.js'
import { nodeOf } from '../core/graph/build.js'
import { parallel } from '../parallel/index.js'
import { checkRules } from '../tools/broken-rules.js'
import { lint } from '../tools/lint/lint.js'
import { describeUnseen, placeOf } from '../tools/lint/places.js'
import type { Call } from './call.js'
import { REJECTED, type Status, SUCCESS } from './exit.js'
import { loadGrammar } from './grammar.js'
import { stderr, stdout } from './output.js'
import { showProgress } from './progress.js'
import { readSamples } from './samples.js'
import { counted } from '../tools/counted.js'

export async function lintCommand(call: Call): Promise<Status> {
  const loaded = await loadGrammar(call.grammar, 'if possible')
  checkRules(nodeOf(loaded), { needsParsers: true })
  const grammar = call.flags.parallel ? parallel(loaded) : loaded
  // Unchecked, since a mistake that makes the grammar reject a sample is just what should be reported.
  const options = { samples: [...(await readSamples(grammar, call)).values()], state: call.state }
  showProgress('Checking the grammar')
  const { findings, unseen } = lint(grammar, options)
  for (const { kind, rule, message, mend } of findings) {
    stdout.write(`${stdout.bold(`${visible(call.grammar)}: ${kind} ${placeOf(rule)}`)}\n`)
    stdout.say(`  ${message}`, `  ${mend}`)
  }
  stdout.flush()
  if (unseen.length === 0) return findings.length === 0 ? SUCCESS : REJECTED
  const advice = call.flags.sample
    ? 'What the samples reached there was checked.'
    : 'Pass --sample FILE to check more of them.'
  stderr.say(
    `${counted(findings.length, 'finding')}. It could not see all of:`,
    ...unseen.map((part) => `  ${describeUnseen(part)}`),
    advice,
  )
  return findings.length === 0 ? SUCCESS : REJECTED
}
