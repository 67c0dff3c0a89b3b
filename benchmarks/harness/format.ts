import type { Table, Verdict } from './suite.js'

/** Three significant digits, or every whole one. */
export const figure = (value: number): string =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value < 0.1 ? 2 : 3)

export const size = (bytes: number): string =>
  bytes >= 1e9 ? `${figure(bytes / 1e9)} GB` : bytes >= 1e6 ? `${figure(bytes / 1e6)} MB` : `${figure(bytes / 1e3)} kB`

/** Aligned Markdown, which reads as well in a terminal. Columns of figures stand to the right. */
export function markdown({ head, rows }: Table): string {
  const widths = head.map((title, column) => Math.max(3, title.length, ...rows.map((row) => row[column]!.length)))
  const numeric = head.map((_, column) => rows.every((row) => /^([\d.,]+( \S+)?)?$/.test(row[column]!)))
  const pad = (cell: string, column: number): string => cell[numeric[column] ? 'padStart' : 'padEnd'](widths[column]!)
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (numeric[column] ? ':' : '-'))
  return [head, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n')
}

export const verdictTable = (verdicts: readonly Verdict[]): Table => ({
  head: ['Work', 'Target', 'Measured', 'Result'],
  rows: verdicts.map(({ work, target, measured, met }) => [work, target, measured, met ? 'met' : 'missed']),
})
