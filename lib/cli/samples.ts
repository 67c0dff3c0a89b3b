import { parse } from '../core/parse.js'
import type { Call } from './call.js'
import { printErrors } from './errors.js'
import { REJECTED, Stop } from './exit.js'
import { type Grammar, inputKindOf } from './grammar.js'
import { InputFile } from './input.js'

/** The contents of the `--sample` files, by name. */
export async function readSamples(grammar: Grammar, { flags, state }: Call): Promise<Map<string, string | Uint8Array>> {
  const samples = new Map<string, string | Uint8Array>()
  for (const path of flags.sample ?? []) {
    const file = new InputFile(path, inputKindOf(grammar, state), flags)
    samples.set(file.name, await file.whole())
  }
  return samples
}

/** A sample that is rejected would show only a part of what it was meant to, so it stops the command. */
export async function acceptedSamples(
  grammar: Grammar,
  call: Call,
): Promise<{ readonly samples: (string | Uint8Array)[]; readonly state: unknown }> {
  const { flags, state } = call
  const samples = await readSamples(grammar, call)
  for (const [source, sample] of samples) {
    const result = parse(grammar, sample, { source, state })
    if (result.ok) continue
    printErrors(result.errors, flags)
    throw new Stop(REJECTED, `the grammar rejects the sample ${source}`)
  }
  return { samples: [...samples.values()], state }
}
