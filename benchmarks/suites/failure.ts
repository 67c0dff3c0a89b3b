import type { Parser } from 'fourfold'
import type { Contestant, Suite } from '../harness/suite.js'
import {
  bytes,
  graphqlGrammar,
  jsonDoStyle,
  jsonGrammar,
  valueOnCore,
  type Workload,
  workload,
} from './engine/workloads.js'
import { startOfSchema } from './formats/inputs.js'
import { countries, map } from './json/inputs.js'

/** Both texts are made the same way, so that V8 holds them in the same form. */
const ending = (text: string, last: (char: string) => string): string => {
  const trimmed = text.trimEnd()
  return Buffer.from(trimmed.slice(0, -1) + last(trimmed.at(-1)!)).toString()
}

const contestant = (name: string, title: string, last: (char: string) => string): Contestant<Workload> => ({
  name,
  title,
  rounds: 2,
  async load() {
    const { compile, parse } = await import('fourfold')
    let parser: Parser<unknown> | undefined
    let input: string | undefined
    return ({ grammar, text }) => {
      const result = parse((parser ??= compile(grammar)), (input ??= ending(text, last)))
      return result.ok
        ? result.value
        : { offset: result.error.offset, line: result.error.line, column: result.error.column }
    }
  },
})

function placeOfLastCharacter({ text }: Workload): unknown {
  const trimmed = text.trimEnd()
  const lines = trimmed.split('\n')
  return { offset: trimmed.length - 1, line: lines.length, column: [...lines.at(-1)!].length }
}

export default {
  title: 'Failing at the last character',
  order: 80,
  race: {
    inputs: [
      workload('JSON', jsonGrammar, countries),
      workload('JSON on one line', jsonGrammar, map),
      workload('JSON do-style', jsonDoStyle, countries),
      workload('GraphQL', graphqlGrammar, startOfSchema),
    ],
    bytes,
    expected: valueOnCore,
    isolate: true,
    unit: 'ms',
    baseline: 'succeeds',
    contestants: [
      contestant('succeeds', 'a compiled parse that succeeds', (char) => char),
      { ...contestant('fails', 'one that fails, with line and column', () => '%'), expected: placeOfLastCharacter },
    ],
    targets: [{ work: 'Failing at the last character', contestant: 'fails', against: 'succeeds', timeAtMost: 1.2 }],
  },
} satisfies Suite<Workload>
