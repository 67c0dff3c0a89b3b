// What the message of the limit on alternatives blames, and the mend that it proposes.

import { blockOf } from '../../core/graph/staged.js'
import type { Source } from '../../core/input/source.js'
import { enclosingRule, type GssNode } from './entries.js'

/** What a piece of work was for. */
export type Expense = 'chart' | 'state' | 'resuming' | 'unpacking'

interface Account {
  readonly expense: Expense
  call: GssNode
  work: number
}

/** The chart's own entries multiply whatever the cause is, so they are blamed only if nothing else stands out. */
const WEIGHTS: Readonly<Record<Expense, number>> = { chart: 1, resuming: 100, state: 1000, unpacking: 1000 }

function subjectOf(call: GssNode, source: Source, expense: Expense): string {
  const { node, filter } = call.nonterminal
  const name = enclosingRule(call)
  const rule = name === undefined ? undefined : `rule ${JSON.stringify(name)}`
  const { line, column } = source.locate(Math.max(call.start, 0))
  const place = `which began at ${line}:${column},`
  if (expense === 'chart' || expense === 'state') return `${rule ?? 'a parser without a name'}, ${place}`
  const kind = node.kind === 'gen' ? 'do-block' : filter === null ? 'chain' : 'filter'
  return `a ${kind}${rule === undefined ? '' : ` in ${rule}`}, ${place}`
}

function faultOf({ nonterminal: { node, filter } }: GssNode, expense: Expense): string {
  switch (expense) {
    case 'chart':
      return 'matches in too many ways. Say which is meant with greedy(), longest() or firstOf(), or raise the limit'
    case 'state':
      return 'runs in too many different states. Give the old state back when nothing has changed'
    case 'unpacking':
      return (
        'runs once for each parse of an ambiguous part. ' +
        'Say which is meant with greedy(), longest() or prefer(), or read that part with seq() and map()'
      )
    case 'resuming':
      return (
        'runs again for every count of a list, an option or a recursion. ' +
        'Put greedy() around those that are to take all they can' +
        (filter === null && blockOf(node) === undefined ? ', or use the build step (fourfold/plugin)' : '')
      )
  }
}

/** Who has done the work since it began to pile up. */
export class Blame {
  private readonly accounts = new Map<unknown, Partial<Record<Expense, Account>>>()

  note(call: GssNode, expense: Expense, work: number): void {
    const { node } = call.nonterminal
    // The nodes that a parse builds are each seen once, so they share an account.
    const key = node.transient ? node.kind : node
    const accounts = this.accounts.get(key) ?? this.accounts.set(key, {}).get(key)!
    const account = (accounts[expense] ??= { expense, call, work: 0 })
    account.call = call
    account.work += work * WEIGHTS[expense]
  }

  /** A sentence, or `null` if nothing has been noted. */
  describe(source: Source): string | null {
    const accounts = [...this.accounts.values()].flatMap((each) => Object.values(each))
    if (accounts.length === 0) return null
    const { call, expense } = accounts.reduce((a, b) => (b.work > a.work ? b : a))
    return `${subjectOf(call, source, expense)} ${faultOf(call, expense)}`
  }
}
