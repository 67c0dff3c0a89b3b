// skipMany(satisfy(test))  =  takeWhile(test), with the character's error left pending at the end.

import { expectedOnly, type PendingError } from '../../../core/errors/pending-error.js'
import type { CharTest, RepeatNode } from '../../../core/graph/node.js'
import { setOf } from '../../rewrite/classes.js'
import { labelledToken } from '../../rewrite/labels.js'
import type { Knowledge } from '../../rewrite/pass.js'

export interface ClassLoop {
  readonly test: CharTest
  readonly error: PendingError
  readonly expected: readonly string[]
}

export function classLoopOf({ inner, data }: RepeatNode, wanted: boolean, knowledge: Knowledge): ClassLoop | null {
  const { min, max, link, collect } = data
  const buildsNothing = collect === 'nothing' || (collect === 'list' && !wanted)
  if (!knowledge.isOn('classLoops') || !buildsNothing || min > 1 || max !== Infinity || link !== null) return null
  const [item, labelled] = (inner.kind === 'label' && labelledToken(inner, knowledge)) || [inner, null]
  if (item.kind !== 'char' && item.kind !== 'literal') return null
  const test = item.kind === 'char' ? item.data.test : setOf(item)
  const error = labelled ?? item.data.error
  const expected = expectedOnly(error)
  return test && expected && { test, error, expected }
}
