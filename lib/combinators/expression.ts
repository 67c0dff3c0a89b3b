import { GrammarError } from '../core/errors/grammar-error.js'
import { nodeOf, parserOf, sequence } from '../core/graph/build.js'
import type { ChangedShape, ChoiceNode, Node, SeqNode } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { succeed } from '../prim/control.js'
import { choiceByEmptyMatch } from '../prim/empty-match.js'
import { check } from '../prim/errors.js'
import { folding, loop } from '../prim/loop.js'
import { offset } from '../prim/offset.js'
import { choice, seq, struct } from '../prim/structure.js'
import { checkedList } from './arguments.js'
import type { Operator, TableEntry } from './operators.js'
import { many } from './repetition.js'
import { type Ranked, shunt, type Use, valueOf, withOperand, type Yard } from './shunting.js'

type Level = readonly Operator[]

/** Within a level, a prefix binds tighter than a postfix, and that tighter than an infix. */
const ORDER = { prefix: 0, postfix: 1, infixLeft: 2, infixRight: 2, infixNone: 2 }

const isInfix = ({ fixity }: Operator): boolean => fixity.startsWith('infix')

function checkedLevel(level: Level): Level {
  if (checkedList(level, 'Each level of an expression', 'operators').every((entry) => entry?.fixity in ORDER))
    return level
  throw new GrammarError('An operator table holds only what prefix, postfix, infixLeft, infixRight and infixNone give.')
}

function canClash(level: Level): boolean {
  const fixities = new Set(level.filter(isInfix).map(({ fixity }) => fixity))
  return fixities.size > 1 || fixities.has('infixNone')
}

const usesOf = (levels: readonly Level[], isWanted: (entry: Operator) => boolean): Parser<Use>[] =>
  levels.flatMap((level, index) =>
    level.filter(isWanted).map(({ fixity, parser, apply }) => {
      const operator = succeed<Ranked>(Object.freeze({ fixity, rank: index * 3 + ORDER[fixity], apply }))
      return canClash(level) ? struct({ offset, value: parser, operator }) : struct({ value: parser, operator })
    }),
  )

/** Changes no value. It marks a choice among groups of operators, which stored modules of format 1 know as one group. */
const ungrouped = /* @__PURE__ */ Object.assign((round: unknown): unknown => round, {
  inFormat1(map: Node): Node {
    const rounds = (map.inner as ChoiceNode).data.alternatives.map((round) => (round as SeqNode).data.items)
    const uses = rounds.flatMap(([group]) => (group as ChoiceNode).data.alternatives)
    return sequence([nodeOf(choice(...uses.map(parserOf))), ...rounds[0]!.slice(1)], null)
  },
} satisfies ChangedShape)

function tableParser(operand: Parser<unknown>, levels: readonly Level[]): Parser<unknown> {
  const prefix = usesOf(levels, ({ fixity }) => fixity === 'prefix')
  const postfix = usesOf(levels, ({ fixity }) => fixity === 'postfix')
  const infix = usesOf(levels, isInfix)
  const prefixes: Parser<readonly Use[]> = prefix.length === 0 ? succeed(Object.freeze([])) : many(choice(...prefix))
  const first = seq(prefixes, operand).map((parts) => withOperand(null, parts[0], parts[1]))
  const round = choiceByEmptyMatch(infix, (mayMatchNothing) => {
    const withOperandOf = (use: Parser<Use>): Parser<unknown> => seq(use, prefixes, operand)
    // A do-block may turn out to match nothing. If no operand follows it, the operators after it still get their turn.
    const groups: Parser<Use>[][] = [[]]
    infix.forEach((use, index) => {
      if (mayMatchNothing[index] !== 'yes') groups.at(-1)!.push(use)
      if (mayMatchNothing[index] === 'unseen') groups.push([])
    })
    const written = groups.filter((group) => group.length > 0).map((group) => withOperandOf(choice(...group)))
    // An operator that matches nothing applies only if an operand follows, so each gets a try of its own, last.
    const implied = infix.filter((_use, index) => mayMatchNothing[index] === 'yes')
    return [
      ...(postfix.length === 0 ? [] : [seq(choice(...postfix))]),
      ...(written.length > 1 ? [choice(...written).map(ungrouped)] : written),
      ...implied.map(withOperandOf),
    ]
  })
  const hasRounds = postfix.length + infix.length > 0
  const yard: Parser<Yard> = hasRounds ? loop(round, { collect: folding(first, shunt) }) : first
  return (levels.some(canClash) ? check(yard, ({ clash }) => clash) : yard).map(valueOf)
}

/**
 * `operand`s joined by the operators in `table`, whose levels run from the tightest to the loosest. It is one loop,
 * so neither many levels nor a long chain count as nesting. After an operand it tries the postfix operators and then
 * the infix ones, each in the order of the table, and last an infix one that can match nothing, as
 * in `f x`. It fails having consumed input if an operator lacks its operand.
 *
 * @example
 * const sum = P.expression(P.natural, [
 *   [P.infixRight(P.char('^'), (a, b) => a ** b)],
 *   [P.prefix(P.char('-'), (a) => -a)],
 *   [P.infixLeft(P.char('+'), (a, b) => a + b)],
 * ])
 * P.parseOrThrow(sum, '-2^2+2^-1') // => -3.5
 */
export function expression<A, S1, I1, S2 = unknown, I2 = unknown>(
  operand: Parser<A, S1, I1>,
  table: readonly (readonly TableEntry<NoInfer<A>, S2, I2>[])[],
): Parser<A, S1 & S2, I1 & I2>
export function expression(operand: Parser<unknown>, table: readonly unknown[]): Parser<unknown> {
  return tableParser(operand, checkedList(table as readonly Level[], 'expression', 'levels').map(checkedLevel))
}
