// skipMany(satisfy(test))  =  takeWhile(test), with the character's problem left pending at the end.

import type { CharTest, RepeatNode } from '../../core/node.js'
import { expectedOnly, type Problem } from '../../core/problem.js'
import { setOf } from './classes.js'
import { labelledToken } from './labels.js'
import type { Knowledge } from './pass.js'

export interface ClassLoop {
  readonly test: CharTest
  readonly problem: Problem
  readonly expected: readonly string[]
}

export function classLoopOf({ inner, data }: RepeatNode, wanted: boolean, knowledge: Knowledge): ClassLoop | null {
  const { min, max, link, collect } = data
  const buildsNothing = collect === 'nothing' || (collect === 'list' && !wanted)
  if (!knowledge.isOn('classLoops') || !buildsNothing || min > 1 || max !== Infinity || link !== null) return null
  const [item, labelled] = (inner.kind === 'label' && labelledToken(inner, knowledge)) || [inner, null]
  if (item.kind !== 'char' && item.kind !== 'literal') return null
  const test = item.kind === 'char' ? item.data.test : setOf(item)
  const problem = labelled ?? item.data.problem
  const expected = expectedOnly(problem)
  return test && expected && { test, problem, expected }
}
