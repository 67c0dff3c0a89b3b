import { expectedOnly, type PendingError } from '../core/errors/pending-error.js'
import { type CharSet, intersect, MAX_CODE_POINT, rangesOf, union } from '../core/graph/char-set.js'
import { inputReadBy } from '../core/graph/kinds.js'
import type { CharTest, Leaf, Native, RegexNode } from '../core/graph/node.js'
import { asciiTable, byteTable } from '../core/graph/tabulate.js'
import { patternOf, startOf } from '../regex/pattern.js'
import { ANY_UNIT, Does, type Facts, failingMiss, NOTHING, QUIET_MISS, Reads, SUCCEEDS } from './facts.js'

const leadOf = (code: number): number => 0xd7c0 + (code >> 10)

/** The UTF-16 units that the given code points begin with. */
export const firstUnits = (codePoints: CharSet): CharSet =>
  union(
    intersect(codePoints, ANY_UNIT),
    ...rangesOf(intersect(codePoints, [0x10000, MAX_CODE_POINT])).map((range) => range.map(leadOf)),
  )

function firstOfTest(test: CharTest): CharSet {
  if (typeof test !== 'function') return firstUnits(test)
  const { accepted, limit } = asciiTable(test)
  return union(accepted, [limit, 0xffff])
}

function failing(error: PendingError): Facts {
  const expected = expectedOnly(error)
  return { ...NOTHING, failEmpty: true, miss: expected === null ? null : failingMiss(expected) }
}

const token = (first: CharSet, error: PendingError): Facts => ({ ...failing(error), okConsumed: true, first })

function regexFacts({ data: { sticky, error } }: RegexNode): Facts {
  const start = startOf(patternOf(sticky))
  const first = firstUnits(start.first)
  if (start.infallible) return { ...SUCCEEDS, okConsumed: true, first }
  return start.nullable ? { ...token(first, error), okEmpty: true, miss: null } : token(first, error)
}

function nativeFacts({ consumes, fails, guard, writesState, pauses }: Native): Facts {
  const does =
    (writesState ? Does.writeState : 0) | (pauses ? Does.pause : 0) | (fails === 'anyhow' ? Does.pointBack : 0)
  if (guard !== undefined) return { ...token(guard.first, guard.error), does }
  return {
    ...NOTHING,
    okEmpty: consumes !== 'always',
    okConsumed: consumes !== 'never',
    failEmpty: fails !== 'never',
    failConsumed: fails === 'anyhow',
    first: consumes === 'never' ? [] : ANY_UNIT,
    miss: consumes === 'never' && fails === 'never' && !pauses ? QUIET_MISS : null,
    does,
  }
}

function behaviourOf(node: Leaf): Facts {
  switch (node.kind) {
    case 'succeed':
      return SUCCEEDS
    case 'fail':
      return failing(node.data)
    case 'literal': {
      const unit = node.data.text.charCodeAt(0)
      return node.data.text === '' ? SUCCEEDS : token([unit, unit], node.data.error)
    }
    case 'char':
      return token(firstOfTest(node.data.test), node.data.error)
    case 'span': {
      const first = firstOfTest(node.data.test)
      return node.data.min === 0 ? { ...SUCCEEDS, okConsumed: true, first } : token(first, node.data.error)
    }
    case 'regex':
      return regexFacts(node)
    case 'item': {
      const table = node.data.reads === 'bytes' ? byteTable(node.data.test) : null
      if (table !== null && table.limit > 0) return token(table.accepted, node.data.error)
      return { ...token(ANY_UNIT, node.data.error), miss: null }
    }
    case 'eof':
      return { ...NOTHING, okEmpty: true, failEmpty: true }
    case 'native':
      return nativeFacts(node.data)
  }
}

export function leafFacts(node: Leaf): Facts {
  const facts = behaviourOf(node)
  const kind = inputReadBy(node)
  return kind === undefined ? facts : { ...facts, does: facts.does | Reads[kind] }
}
