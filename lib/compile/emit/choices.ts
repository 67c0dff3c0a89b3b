import { intersect } from '../../core/graph/char-set.js'
import type { ChoiceNode, Node } from '../../core/graph/node.js'
import { TABLE_SIZE } from '../runtime/support.js'
import { peek, unitTest } from './conditions.js'
import { NO_VALUE } from './leaves.js'
import { mayCut, maySucceedEmpty } from './passes/consumption.js'
import { type Branch, branchesOf } from './passes/dispatch.js'
import { type Guard, guardOf } from './passes/guards.js'
import { type OnSuccess, tryNode } from './trying.js'
import type { Demand, Writer } from './writer.js'

interface Guarded {
  readonly node: Node
  readonly guard: Guard
}

/** Past this many branches, a table and a `switch` beat a row of tests. */
const MAX_TESTED_BRANCHES = 6

/** Writes a branch, and gives whether the code can go on after it. */
type BranchWriter = (branch: Branch<Guarded>) => boolean

function switchOn(w: Writer, branches: readonly Branch<Guarded>[], writeBranch: BranchWriter): void {
  const { helper, constant } = w.env
  const sets = constant(`[${branches.map(({ first }) => `[${first.join(', ')}]`).join(', ')}]`, 'sets')
  const table = constant(`${helper('tableOf')}(${sets})`, 'table')
  w.block(`switch (c >>> 0 < ${TABLE_SIZE} ? ${table}[c] : ${helper('branchOf')}(${sets}, c))`, () => {
    branches.forEach((branch, index) => w.block(`case ${index + 1}:`, () => writeBranch(branch) && w.line('break')))
  })
}

/**
 * Tries alternatives that leave nothing behind but an empty failure or consumed input, so that they may be reordered.
 * Gives whether all can fail.
 */
function dispatch(w: Writer, run: readonly Guarded[], demand: Demand, onSuccess: OnSuccess): boolean {
  const inTurn = (members: readonly Guarded[]): boolean =>
    members.every(({ node, guard }) => tryNode(w, node, guard, false, demand, onSuccess))
  const branches = branchesOf(run, ({ guard }) => guard.first, w.env)
  if (branches.length <= 1) return inTurn(run)
  const known = peek(w)
  const writeBranch: BranchWriter = ({ first, members }) => {
    const before = w.ahead!
    w.ahead = { ...before, codeUnits: intersect(known, first) }
    const goesOn = inTurn(members)
    w.ahead = before
    return goesOn
  }
  if (branches.length > MAX_TESTED_BRANCHES) {
    switchOn(w, branches, writeBranch)
    return true
  }
  return branches.every((branch) => {
    if (branch.members.length === 1) return inTurn(branch.members)
    w.when(unitTest(w, branch.first, known), () => writeBranch(branch))
    return true
  })
}

/** With `usesGuards` off, every alternative runs until one succeeds, which a recorded prefix relies on. */
export function emitChoice(w: Writer, { data }: ChoiceNode, demand: Demand, usesGuards = true): string {
  const result = w.result(demand)
  const done = w.exit('chosen')
  const onSuccess: OnSuccess = (value) => {
    w.assign(result, value)
    w.line(w.join(done))
  }
  // What the alternatives that guards may have skipped expect. It matters only if the choice ends where it began.
  let owed: string[] | null = null
  let run: Guarded[] = []
  const lines = w.apart(() => {
    for (const node of data.alternatives) {
      const guard = usesGuards ? guardOf(node, w.env) : null
      const mayEndHere = maySucceedEmpty(node, w.env) || mayCut(node, w.env)
      if (guard?.stable && !mayEndHere) {
        run.push({ node, guard })
        owed ??= []
        for (const item of guard.expected) owed.push(item)
        continue
      }
      if (!dispatch(w, run, demand, onSuccess)) return
      run = []
      if (mayEndHere && owed !== null) w.line(w.hint(owed))
      if (mayEndHere) owed = null
      if (!tryNode(w, node, guard, true, demand, onSuccess)) return
    }
    if (dispatch(w, run, demand, onSuccess)) w.failIf('true', () => w.expecting(owed ?? []), demand.fail)
  })
  w.labelled(done, lines)
  w.ahead = done.ahead
  return result ?? NO_VALUE
}
