// The shunting-yard algorithm as a fold. Nothing is changed in place, since breadth-first two alternatives may hold
// the same accumulator.

import type { Fault } from '../core/graph/node.js'
import type { Operator } from './operators.js'

export interface Ranked extends Pick<Operator, 'fixity' | 'apply'> {
  /** Lower binds tighter. */
  readonly rank: number
}

/** An operator as it was read. Only one that can clash with a neighbour has its offset taken. */
export interface Use {
  readonly operator: Ranked
  readonly value: unknown
  readonly offset?: number
}

/** An operator that is waiting for its right operand to be complete. */
interface Waiting {
  readonly use: Use
  readonly left: unknown
  readonly below: Waiting | null
}

export interface Yard {
  readonly operand: unknown
  readonly waiting: Waiting | null
  readonly clash: Fault | undefined
}

/** What a round of the loop reads: a postfix operator, or an infix one, an operand's prefixes and the operand. */
export type Round = readonly [Use] | readonly [Use, readonly Use[], unknown]

export function withOperand(below: Waiting | null, prefixes: readonly Use[], operand: unknown): Yard {
  let waiting = below
  for (let index = 0; index < prefixes.length; index++)
    waiting = { use: prefixes[index]!, left: undefined, below: waiting }
  return { operand, waiting, clash: undefined }
}

function applied({ use: { operator, value }, left }: Waiting, operand: unknown): unknown {
  const { apply } = operator
  return operator.fixity === 'prefix' ? apply(operand, value) : apply(left, operand, value)
}

function clashOf(earlier: Ranked, { operator, offset }: Use): Fault {
  const reason =
    earlier.fixity === 'infixNone' || operator.fixity === 'infixNone'
      ? 'is not associative with the one before it'
      : 'groups the other way from the one before it'
  return { expected: [], message: `this operator ${reason}; add brackets`, offset: offset! }
}

export function shunt(yard: Yard, round: Round): Yard {
  if (yard.clash !== undefined) return yard
  const use = round[0]
  const { fixity, rank, apply } = use.operator
  let { operand, waiting } = yard
  for (; waiting !== null && waiting.use.operator.rank <= rank; waiting = waiting.below) {
    const earlier = waiting.use.operator
    if (earlier.rank === rank) {
      if (earlier.fixity !== fixity || fixity === 'infixNone') return { operand, waiting, clash: clashOf(earlier, use) }
      if (fixity === 'infixRight') break
    }
    operand = applied(waiting, operand)
  }
  if (round.length === 1) return { operand: apply(operand, use.value), waiting, clash: undefined }
  return withOperand({ use, left: operand, below: waiting }, round[1], round[2])
}

export function valueOf(yard: Yard): unknown {
  let { operand } = yard
  for (let { waiting } = yard; waiting !== null; waiting = waiting.below) operand = applied(waiting, operand)
  return operand
}
