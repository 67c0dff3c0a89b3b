// Everything that generated code may use. A module that was generated ahead of time gets it from here too.

import { nodeOf } from '../../core/graph/build.js'
import { type CharSet, contains, rangesOf } from '../../core/graph/char-set.js'
import type { Node } from '../../core/graph/node.js'
import { copyOfRecord, withField } from '../../core/graph/values.js'
import { FROM_CHAIN } from '../../core/machine/bind.js'
import { charWidth, regexEnd } from '../../core/machine/leaves.js'
import { closeHook, markOf, rejoinLabelled, rewindFailure } from '../../core/machine/marks.js'
import { FAIL, PROCEED, type Run, TAIL } from '../../core/machine/run.js'
import { blame, EmptyLoop } from '../../core/machine/signals.js'
import { afterYield } from '../do-blocks/eager.js'
import { call, callGiven, finishTail } from '../do-blocks/calls.js'
import { finishing, siteTable } from '../do-blocks/site-table.js'
import { expecting, note } from './constants.js'
import { numberAt } from './numerals.js'
import { onCore } from './on-core.js'

/** For a literal that is longer than the rest of the input: it does not match, unless more input is to come. */
function cutShort(run: Run, offset: number, text: string): false {
  if (text.startsWith((run.input as string).slice(offset))) run.atEnd()
  return false
}

/** How many units a table covers. */
export const TABLE_SIZE = 256

/** For each low unit, 1 more than the index of the set that holds it, or 0. */
function tableOf(sets: readonly CharSet[]): Uint16Array {
  const table = new Uint16Array(TABLE_SIZE)
  sets.forEach((set, index) => rangesOf(set).forEach(([from, to]) => table.fill(index + 1, from, to + 1)))
  return table
}

/** What `tableOf` would say of a unit past its end. */
const branchOf = (sets: readonly CharSet[], unit: number): number => sets.findIndex((set) => contains(set, unit)) + 1

/** It takes much less time than a copy of `record` does. */
function hasOnlyKeys(record: object, keys: readonly string[]): boolean {
  let count = 0
  for (const key in record) if (key !== keys[count++]) return false
  return count === keys.length
}

const chained = (parser: unknown): Node => nodeOf(parser, FROM_CHAIN)

export const support = {
  FAIL,
  PROCEED,
  TAIL,
  EmptyLoop,
  afterYield,
  blame,
  branchOf,
  call,
  callGiven,
  chained,
  charWidth,
  closeHook,
  contains,
  copyOfRecord,
  cutShort,
  hasOnlyKeys,
  expecting,
  finishing,
  finishTail,
  markOf,
  note,
  numberAt,
  onCore,
  regexEnd,
  rejoinLabelled,
  rewindFailure,
  siteTable,
  tableOf,
  withField,
} as const

export type Support = typeof support
