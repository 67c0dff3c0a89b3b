import { nodeOf } from '../../core/graph/build.js'
import type { Parser } from '../../core/graph/parser.js'
import { describeThrown } from '../../editor/problems.js'
import { Session } from '../../editor/session.js'
import { diagram } from '../../tools/diagram/diagram.js'
import { parserExportedBy } from '../../tools/exported-parser.js'
import { generate } from '../../tools/generate/generate.js'
import { kindReadBy } from '../../tools/input-kind.js'
import { lint } from '../../tools/lint/lint.js'
import type { Answer, Greeting, Question, Questions, Setup } from '../protocol.js'
import { rowsOf } from './rows.js'
import { readingsOf, runnerOf } from './runs.js'
import { traceAt } from './trace.js'

interface Scope {
  onmessage: ((event: { readonly data: never }) => void) | null
  postMessage(message: Greeting | Answer): void
}

/** In characters. The tools run their samples on the core, and a longer one seldom shows them more. */
const MAX_TOOL_SAMPLE = 30_000

const RANDOM_SIZE = 120
const RANDOM_TRIES = 8

/** Many grammars take an empty text, or a lone comment, and a button that gave that would seem broken. */
function randomText(parser: Parser<unknown>, seed: number, state: unknown): string {
  let longest = ''
  for (let tries = 0; tries < RANDOM_TRIES && longest.length < RANDOM_SIZE / 2; tries++) {
    const text = generate(parser, { seed: seed + tries, size: RANDOM_SIZE, state })
    if (text.length > longest.length) longest = text
  }
  return longest
}

function questionsFor(parser: Parser<unknown>, { state, samples }: Setup): Questions {
  const session = new Session(parser, { state })
  const forTools = { state, samples: samples.map(({ text }) => text).filter(({ length }) => length <= MAX_TOOL_SAMPLE) }
  return {
    scan: (text, ranges) => session.scan(text, ranges),
    problems: (text) => session.problems(text),
    complete: (text, offset) => session.complete(text, offset),
    rows: (text, disclosure, cursor) => rowsOf(session.documentOf(text), disclosure, cursor),
    run: runnerOf(parser, state),
    trace: (text, cursor) => traceAt(parser, text, cursor, state),
    readings: (text) => readingsOf(parser, text, state),
    diagrams: () => diagram(parser, forTools),
    lint: () => lint(parser, forTools),
    generate: (seed) => randomText(parser, seed, state),
  }
}

/** Answers the page's questions about the grammar that a module exports. */
export function serve(exports: Record<string, unknown>, scope: Scope): void {
  scope.onmessage = ({ data: setup }: { readonly data: Setup }) => {
    const found = parserExportedBy(exports)
    if ('candidate' in found) return scope.postMessage(found)
    const questions = questionsFor(found.parser, setup)
    scope.onmessage = ({ data: { name, args } }: { readonly data: Question }) => {
      try {
        scope.postMessage({ value: Reflect.apply(questions[name], undefined, args) })
      } catch (thrown) {
        scope.postMessage({ failure: describeThrown(thrown) })
      }
    }
    scope.postMessage({ reads: kindReadBy(nodeOf(found.parser), setup.state) })
  }
}
