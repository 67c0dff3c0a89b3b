import { GrammarError } from '../core/errors/grammar-error.js'
import { resultOfThrow } from '../core/errors/report.js'
import type { Input } from '../core/errors/result.js'
import { syntaxErrorOf } from '../core/errors/syntax-error.js'
import { startRun } from '../core/execute.js'
import { whileParsing } from '../core/graph/ambient.js'
import { checkedFunction, checkedText, nodeOf } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { decode } from '../core/input/decode.js'
import { runOnCore } from '../core/machine/machine.js'
import { FAIL, NO_CODE_UNITS, type Outcome, PROCEED, type Run } from '../core/machine/run.js'
import { WANTS_TEXT } from '../core/machine/signals.js'
import { withSlot } from '../core/machine/state.js'
import { checkedOptions, type InputFor, type OptionsFor, type ParseOptions } from '../core/options.js'
import { type Plan, planOf } from './plan.js'

/** What a search has found: the parser's value, and the offsets where the match starts and ends. */
export interface Match<A> {
  readonly value: A
  readonly start: number
  readonly end: number
}

/** An engine is entered directly, which spares each try the core's set-up. */
function outcomeOf(node: Node, run: Run): Outcome {
  const outcome = node.kind === 'engine' ? node.data.run(run, 0, 0) : PROCEED
  return outcome === PROCEED ? runOnCore(node, run) : outcome
}

const partsPair = (input: Input, offset: number): boolean =>
  typeof input === 'string' && offset > 0 && input.codePointAt(offset - 1)! > 0xffff

class Search {
  private run: Run
  private from: number
  private readonly find = (): Match<unknown> | null => this.tryEachStart()

  constructor(
    private readonly plan: Plan,
    input: Input,
    options: ParseOptions,
  ) {
    this.run = startRun(input, checkedOptions(options))
    this.from = this.run.offset
  }

  next(): Match<unknown> | null {
    try {
      return whileParsing(this.find)
    } catch (thrown) {
      const { input, options } = this.run
      if (thrown !== WANTS_TEXT) throw syntaxErrorOf(resultOfThrow(this.run, thrown))
      const text = decode(input as Uint8Array, options.encoding, options.source)
      if (typeof text !== 'string') throw syntaxErrorOf(text)
      this.run = startRun(text, options)
      this.from = this.run.offset
      return this.next()
    }
  }

  private tryEachStart(): Match<unknown> | null {
    const { run, plan } = this
    const { input, state } = run
    if (plan.reads !== undefined) run.expectInput(plan.reads)
    // A copy of the whole text would make the first match as dear as the last.
    run.codeUnits = NO_CODE_UNITS
    run.tables = null
    for (let start = this.from; (start = plan.nextStart(run, start)) <= input.length; start++) {
      if (partsPair(input, start)) continue
      run.offset = start
      run.state = state
      run.errorAt = -1
      run.cut = false
      // A failure is no error here, so nothing is to be recovered from.
      run.speculating = true
      const value = outcomeOf(plan.node, run)
      if (value === FAIL || run.state.notes?.hasError) continue
      if (run.state.notes !== null) run.state = withSlot(run.state, 'notes', null)
      this.from = Math.max(run.offset, start + 1)
      return { value, start, end: run.offset }
    }
    return null
  }
}

function* matchesOf(search: Search): Generator<Match<unknown>, undefined> {
  for (let match; (match = search.next()) !== null;) yield match
}

/**
 * The matches of `parser` anywhere in the input, from left to right and without overlap, each found when it is asked
 * for. `keyword` and `identifier` never begin inside a word, and after a match of nothing it moves on by one character.
 * The user state passes from match to match. Input past a limit, or that does not decode, throws a `ParseSyntaxError`.
 *
 * @example
 * const found = [...P.findAll(P.keyword('in'), 'pin in inn')]
 * found // => [{ value: 'in', start: 4, end: 6 }]
 */
export function findAll<A, S, I>(
  parser: Parser<A, S, I>,
  input: NoInfer<InputFor<I>>,
  ...options: NoInfer<OptionsFor<S, ParseOptions<S, I>>>
): IterableIterator<Match<A>>
export function findAll(parser: unknown, input: Input, options: ParseOptions = {}): IterableIterator<Match<unknown>> {
  return matchesOf(new Search(planOf(nodeOf(parser)), input, options))
}

/**
 * `text`, with each match that `findAll` gives replaced by what `replacement` makes of it. No character of the
 * replacement is special.
 *
 * @example
 * P.replaceAll(P.natural, '2 eggs, 150 g', (amount) => `${amount * 2}`) // => '4 eggs, 300 g'
 */
export function replaceAll<A, S>(
  parser: Parser<A, S, string>,
  text: string,
  replacement: (value: A, match: Match<A>) => string,
  ...options: NoInfer<OptionsFor<S, ParseOptions<S, string>>>
): string
export function replaceAll(
  parser: unknown,
  text: string,
  replacement: (value: unknown, match: Match<unknown>) => string,
  options: ParseOptions = {},
): string {
  const search = new Search(planOf(nodeOf(parser)), checkedText(text, 'replaceAll'), options)
  checkedFunction(replacement, 'replaceAll')
  let replaced = ''
  let copied = 0
  for (let match; (match = search.next()) !== null;) {
    const { start, end } = match
    const inserted = replacement(match.value, match)
    if (inserted === undefined) throw new GrammarError('The function of replaceAll must return the new text.')
    replaced += text.slice(copied, start) + inserted
    copied = end
  }
  return replaced + text.slice(copied)
}
