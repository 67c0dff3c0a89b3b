import type { Input, Result } from '../core/errors/result.js'
import { execute, toTheEnd } from '../core/execute.js'
import { derivedFrom, whileParsing } from '../core/graph/ambient.js'
import { nodeOf } from '../core/graph/build.js'
import { makeNode } from '../core/graph/kinds.js'
import type { Engine, Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import type { Run } from '../core/machine/run.js'
import type { InputFor, OptionsFor, ParseOptions } from '../core/options.js'
import { checkedOptions } from '../core/options.js'
import { type Forest, runBreadthFirst } from './breadth-first.js'
import { ambiguitiesOf, type Ambiguity } from './forest/ambiguities.js'
import { isTransparent } from './grammar/roles.js'
import { type ChartOptions, settingsOf } from './options.js'

/** Every parse of an input. Each value is built when the iteration reaches it, and values share their common parts. */
export interface Parses<A> extends Iterable<A> {
  /** How many there are, worked out without building any. */
  readonly count: bigint
  /** Where the parses part ways, in the order in which those places end. */
  ambiguities(): Ambiguity[]
}

/** The options of `parseAll`. */
export interface ParseAllOptions<S = unknown, I = unknown> extends ParseOptions<S, I>, ChartOptions {}

function parsesOf(forest: Forest, run: Run): Parses<unknown> {
  return {
    get count() {
      return forest.parses.count()
    },
    ambiguities: () => ambiguitiesOf(forest.root, run.source),
    *[Symbol.iterator]() {
      for (let index = 0n; index === 0n || index < forest.parses.count(); index++)
        yield whileParsing(() => forest.valueAt(index))
    },
  }
}

/** Kept, so that a grammar is planned once however often it is run. */
const wholeGrammars = /* @__PURE__ */ new WeakMap<Node, Node>()

function wholeOf(given: Node): Node {
  let node = given
  while (isTransparent(node)) node = node.inner
  if (!wholeGrammars.has(node))
    wholeGrammars.set(
      node,
      derivedFrom(node, () => toTheEnd(node)),
    )
  return wholeGrammars.get(node)!
}

/**
 * Runs `parser` breadth-first and gives every parse of the whole input. The first is the one that `parallel` picks,
 * and `state` is that one's. If there is none, the result is a failure. Callbacks must be pure.
 *
 * @example
 * const result = P.parseAll(P.seq(P.many(P.digit), P.many(P.digit)), '1')
 * result.ok && result.value.count // => 2n
 * result.ok && [...result.value] // => [[['1'], []], [[], ['1']]]
 */
export function parseAll<A, S, I>(
  parser: Parser<A, S, I>,
  input: NoInfer<InputFor<I>>,
  ...options: NoInfer<OptionsFor<S, ParseAllOptions<S, I>>>
): Result<Parses<A>, S>
export function parseAll(parser: unknown, input: Input, options: ParseAllOptions = {}): Result<unknown> {
  const whole = wholeOf(nodeOf(parser))
  const settings = settingsOf(checkedOptions(options))
  const engine: Engine = {
    name: 'parallel',
    run: (run, depth) => runBreadthFirst(whole, run, depth, settings, 'all', (forest) => parsesOf(forest, run)),
  }
  return execute(makeNode('engine', whole, engine), input, options)
}
