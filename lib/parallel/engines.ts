import { errorOf } from '../core/errors/pending-error.js'
import type { Position } from '../core/errors/result.js'
import { nodeOf, parserOf } from '../core/graph/build.js'
import { makeNode } from '../core/graph/kinds.js'
import type { Engine, Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { PROCEED, type Run } from '../core/machine/run.js'
import { Abort } from '../core/machine/signals.js'
import { checkedOptions } from '../core/options.js'
import { type Forest, runBreadthFirst } from './breadth-first.js'
import { ambiguitiesOf } from './forest/ambiguities.js'
import { isAmbiguous } from './forest/forest-node.js'
import type { ParallelEngine } from './grammar/roles.js'
import { LongestMatch } from './longest-match.js'
import { type ChartOptions, settingsOf } from './options.js'

/** The options of `parallel`. Inside another breadth-first run, those of the outer one apply. */
export interface ParallelOptions extends ChartOptions {
  /** What to do if the longest match has several parses: `pick` one, which is the default, or make it an `error`. */
  readonly ambiguity?: 'pick' | 'error' | undefined
}

const placeOf = ({ line, column }: Position): string => `${line}:${column}`

function ambiguityError({ root }: Forest, { source }: Run): Abort {
  const ambiguity = ambiguitiesOf(root, source)[0]!
  const { rule, start, end, readings } = ambiguity
  const who = rule === undefined ? 'the grammar' : `rule ${JSON.stringify(rule)}`
  const message = `ambiguous input: ${who} reads ${placeOf(start)} to ${placeOf(end)} in ${readings} ways`
  const offset = start.offset - source.shift
  return { ...new Abort(message, offset), error: errorOf({ expected: [], message, data: ambiguity }, offset) }
}

function parallelNode(node: Node, options: ParallelOptions, longest: boolean): Node {
  const { ambiguity = 'pick' } = checkedOptions(options)
  if (ambiguity !== 'pick' && ambiguity !== 'error')
    throw new RangeError(`ambiguity must be "pick" or "error", but is ${String(ambiguity)}.`)
  const settings = settingsOf(options)
  const longestMatch = new LongestMatch(node, settings)
  const unambiguous: Engine['run'] = (run, depth) =>
    runBreadthFirst(node, run, depth, settings, 'one', (forest) => {
      if (isAmbiguous(forest.root)) throw ambiguityError(forest, run)
      return forest.valueAt(0n)
    })
  const engine: ParallelEngine = {
    name: 'parallel',
    longest,
    over: (inner) => parallelNode(inner, options, longest),
    run: ambiguity === 'error' ? unambiguous : (run, depth) => longestMatch.run(run, depth),
  }
  return makeNode('engine', node, engine)
}

/**
 * Runs `parser` breadth-first: all its alternatives advance together, so it needs no `attempt` and may be
 * left-recursive or ambiguous. It gives the longest match; among equals, the earlier alternative and then the longer
 * repetition. It fails without consuming. Callbacks must be pure: they may run late, more than once or not at all.
 *
 * @example
 * const time = P.choice(P.natural, P.seq(P.natural, P.char(':'), P.natural))
 * P.parse(time, '4:5').ok // => false
 * P.parseOrThrow(P.parallel(time), '4:5') // => [4, ':', 5]
 */
export const parallel = <A, S, I>(parser: Parser<A, S, I>, options: ParallelOptions = {}): Parser<A, S, I> =>
  parserOf(parallelNode(nodeOf(parser), options, false))

/**
 * Only the longest matches of `parser`, which runs breadth-first. Unlike a `parallel`, which adds nothing inside
 * another, it keeps the shorter ones from the grammar around it. It fails without consuming.
 *
 * @example
 * const operator = P.choice(P.string('&'), P.string('&&'))
 * P.parseOrThrow(P.parallel(P.many(operator)), '&&&') // => ['&', '&', '&']
 * P.parseOrThrow(P.parallel(P.many(P.longest(operator))), '&&&') // => ['&&', '&']
 */
export const longest = <A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> =>
  parserOf(parallelNode(nodeOf(parser), {}, true))

const DEPTH_FIRST: Engine = { name: 'depthFirst', run: () => PROCEED }

/**
 * Makes `parser` one token of a breadth-first grammar: it runs as on the core, callbacks and all, and has one result
 * at most. Outside `parallel` and `parseAll` it changes nothing.
 *
 * @example
 * const word = P.depthFirst(P.capture(P.many1(P.letter)))
 * const result = P.parseAll(P.many(word), 'abc')
 * result.ok && [...result.value] // => [['abc']]
 */
export const depthFirst = <A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> =>
  parserOf(makeNode('engine', nodeOf(parser), DEPTH_FIRST))
