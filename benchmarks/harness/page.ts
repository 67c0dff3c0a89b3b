// The generated parts of docs/performance.md stand between `<!-- bench:NAME -->` and `<!-- /bench -->`. NAME is
// `targets`, the name of a suite, or `suites` for every suite that has no markers of its own.

import { markdown, verdictTable } from './format.js'
import type { Report } from './report.js'

const BLOCK = /<!-- bench:(\S+) -->[^]*?<!-- \/bench -->/g

const body = ({ tables, notes }: Report): string =>
  [...tables.map(markdown), notes.map((note) => `- ${note}`).join('\n')].join('\n\n').trimEnd()

export function fillPage(page: string, reports: readonly Report[]): string {
  const marked = [...page.matchAll(BLOCK)].map((match) => match[1]!)
  const unplaced = reports.filter(({ name }) => !marked.includes(name))
  for (const name of unplaced.length > 0 ? ['targets', 'suites'] : ['targets'])
    if (!marked.includes(name)) throw new Error(`The page has no <!-- bench:${name} --> block.`)

  const conditions = [...new Set(reports.map(({ conditions }) => conditions))].join(' ')
  const blocks = new Map([
    ['targets', `${markdown(verdictTable(reports.flatMap(({ verdicts }) => verdicts)))}\n\n${conditions}`],
    ['suites', unplaced.map((report) => `### ${report.title}\n\n${body(report)}`).join('\n\n')],
    ...reports.map((report) => [report.name, body(report)] as const),
  ])
  return page.replace(BLOCK, (_, name: string) => {
    if (!blocks.has(name)) throw new Error(`The page has a block for "${name}", which is not a suite.`)
    return `<!-- bench:${name} -->\n\n${blocks.get(name)}\n\n<!-- /bench -->`
  })
}
