import { intersect } from '../../core/char-set.js'
import type { ChoiceNode, Node } from '../../core/node.js'
import { mayCut, maySucceedEmpty } from '../passes/consumption.js'
import { type Branch, branchesOf } from '../passes/dispatch.js'
import { type Guard, guardOf } from '../passes/guards.js'
import { TABLE_SIZE } from '../runtime/support.js'
import { peek, setConstant, unitTest } from './conditions.js'
import { NO_VALUE } from './leaves.js'
import { type OnSuccess, tryNode } from './trying.js'
import type { Site, Writer } from './writer.js'

interface Guarded {
  readonly node: Node
  readonly guard: Guard
}

/** Past this many branches, a table and a `switch` beat a row of tests. */
const MAX_TESTED_BRANCHES = 6

function switchOn(
  w: Writer,
  branches: readonly Branch<Guarded>[],
  writeBranch: (branch: Branch<Guarded>) => void,
): void {
  const { helper, constant } = w.env
  const sets = constant(`[${branches.map(({ first }) => setConstant(w, first)).join(', ')}]`, 'sets')
  const table = constant(`${helper('tableOf')}(${sets})`, 'table')
  w.block(`switch (c >>> 0 < ${TABLE_SIZE} ? ${table}[c] : ${helper('branchOf')}(${sets}, c))`, () => {
    branches.forEach((branch, index) =>
      w.block(`case ${index + 1}:`, () => {
        writeBranch(branch)
        w.line('break')
      }),
    )
  })
}

/** Tries alternatives that leave nothing behind but an empty failure or consumed input, so that they may be reordered. */
function dispatch(w: Writer, run: readonly Guarded[], site: Site, onSuccess: OnSuccess): void {
  const inTurn = (members: readonly Guarded[]): void => {
    for (const { node, guard } of members) tryNode(w, node, guard, false, site, onSuccess)
  }
  const branches = branchesOf(run, ({ guard }) => guard.first, w.env)
  if (branches.length === 0) return inTurn(run)
  const known = peek(w)
  const before = w.ahead!
  const writeBranch = ({ first, members }: Branch<Guarded>): void => {
    w.ahead = { ...before, units: intersect(known, first) }
    inTurn(members)
    w.ahead = before
  }
  if (branches.length > MAX_TESTED_BRANCHES) return switchOn(w, branches, writeBranch)
  for (const branch of branches) {
    if (branch.members.length === 1) inTurn(branch.members)
    else w.block(`if (${unitTest(w, branch.first, known)})`, () => writeBranch(branch))
  }
}

/** With `usesGuards` off, every alternative runs until one succeeds, which a recorded prefix relies on. */
export function emitChoice(w: Writer, { data }: ChoiceNode, site: Site, usesGuards = true): string {
  const result = w.result(site)
  const done = w.exit('chosen')
  const onSuccess: OnSuccess = (value) => {
    w.assign(result, value)
    w.line(w.jump(done))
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
      dispatch(w, run, site, onSuccess)
      run = []
      if (mayEndHere && owed !== null) w.line(w.hint(owed))
      if (mayEndHere) owed = null
      tryNode(w, node, guard, true, site, onSuccess)
      if (!w.env.factsOf(node).failEmpty) return
    }
    dispatch(w, run, site, onSuccess)
    w.failIf('true', () => w.expecting(owed ?? []), site.fail)
  })
  w.labelled(done, lines)
  w.ahead = null
  return result ?? NO_VALUE
}
