import { GrammarError } from '../core/errors/grammar-error.js'
import { EOF } from '../core/execute.js'
import { newNode, nodeOf, parserOf, sequence } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import type { AnyParser, InputOf, Parser, StateOf, ValueOf } from '../core/graph/parser.js'
import { sharedByList } from '../core/graph/shared.js'
import { enterAttempt } from '../core/machine/attempt.js'
import { enterChoice } from '../core/machine/choice.js'

type Composer = (first: Node, nodes: readonly Node[]) => Node

/** The list must be the caller's own. It is not copied, since a do-block may build a parser for every item it reads. */
function nodesOf(parsers: readonly unknown[]): readonly Node[] {
  for (let index = 0; index < parsers.length; index++) nodeOf(parsers[index])
  return parsers as readonly Node[]
}

const composed = <A, S, I>(compose: Composer, parsers: readonly unknown[]): Parser<A, S, I> =>
  parserOf(sharedByList(compose, (parsers[0] as Node | undefined) ?? EOF, nodesOf(parsers)))

function checkedFields<Fields>(fields: Fields): Fields {
  if (typeof fields === 'object' && fields !== null) return fields
  throw new GrammarError('struct takes an object of parsers.')
}

const tuple: Composer = (_first, items) => sequence(items, null)
const middle: Composer = (_first, items) => sequence(items, 1)
const anyOf: Composer = (_first, alternatives) => newNode('choice', enterChoice, null, { alternatives, biased: false })
const attemptedInTurn: Composer = (_first, nodes) =>
  newNode('choice', enterChoice, null, {
    alternatives: nodes.map((node) => newNode('attempt', enterAttempt, node, null)),
    biased: true,
  })

/**
 * The parsers one after another, giving a tuple of their values.
 * It fails having consumed input if any of them has consumed.
 *
 * @example
 * P.parseOrThrow(P.seq(P.letter, P.digit.map(Number)), 'a1') // => ['a', 1]
 */
export const seq = <Ps extends readonly AnyParser[]>(
  ...parsers: Ps
): Parser<{ -readonly [K in keyof Ps]: ValueOf<Ps[K]> }, StateOf<Ps[number]>, InputOf<Ps[number]>> =>
  composed(tuple, parsers)

/**
 * As `seq`, giving a record. The parsers run in the order of the keys, in which JavaScript puts integers first.
 *
 * @example
 * P.parseOrThrow(P.struct({ file: P.letter, rank: P.digit }), 'e4') // => { file: 'e', rank: '4' }
 */
export const struct = <Ps extends Readonly<Record<string, AnyParser>>>(
  fields: Ps,
): Parser<{ -readonly [K in keyof Ps]: ValueOf<Ps[K]> }, StateOf<Ps[keyof Ps]>, InputOf<Ps[keyof Ps]>> =>
  parserOf(sequence(nodesOf(Object.values(checkedFields(fields))), Object.keys(fields)))

/** What a choice among the parsers `Ps` is. */
export type ChoiceOf<Ps extends readonly AnyParser[]> = Parser<
  ValueOf<Ps[number]>,
  StateOf<Ps[number]>,
  InputOf<Ps[number]>
>

/**
 * The first alternative that succeeds. It moves on only from one that consumed nothing; see `attempt`.
 * Under `parallel` all the alternatives run.
 *
 * @example
 * P.parseOrThrow(P.choice(P.digit, P.letter), 'a') // => 'a'
 */
export const choice = <Ps extends readonly AnyParser[]>(...alternatives: Ps): ChoiceOf<Ps> =>
  composed(anyOf, alternatives)

/**
 * As `choice`, with every alternative attempted, so it fails without consuming.
 * Under `parallel` too, only the first alternative that matches counts.
 *
 * @example
 * P.parseOrThrow(P.firstOf(P.seq(P.digit, P.char('%')), P.digit), '4') // => '4'
 */
export const firstOf = <Ps extends readonly AnyParser[]>(...alternatives: Ps): ChoiceOf<Ps> =>
  composed(attemptedInTurn, alternatives)

/**
 * `parser` after `open` and before `close`, giving its value.
 *
 * @example
 * P.parseOrThrow(P.between(P.char('('), P.char(')'), P.digit), '(1)') // => '1'
 */
export const between = <A, S1, I1, S2, I2, S3, I3>(
  open: Parser<unknown, S1, I1>,
  close: Parser<unknown, S2, I2>,
  parser: Parser<A, S3, I3>,
): Parser<A, S1 & S2 & S3, I1 & I2 & I3> => composed(middle, [open, parser, close])
