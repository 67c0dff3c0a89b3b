import { visible } from '../core/errors/visible.js'
import type { RuleProfile } from '../tools/trace/profile.js'

/** The names come last, so that their width, which may be anything, moves no column. */
export function profileTable(rules: readonly RuleProfile[]): string[] {
  const rows = [
    ['calls', 'failures', 'read', 're-read'],
    ...rules.map(({ calls, failures, read, reread }) =>
      [calls, failures, read, reread].map((n) => n.toLocaleString('en-US')),
    ),
  ]
  const names = ['rule', ...rules.map(({ rule }) => (rule === undefined ? '(outside every rule)' : visible(rule)))]
  const widths = rows[0]!.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]!.length), 0))
  return rows.map((row, index) =>
    [...row.map((cell, column) => cell.padStart(widths[column]!)), names[index]].join('  '),
  )
}
