// The generated parts of docs/performance.md stand between `<!-- bench:NAME -->` and `<!-- /bench -->`. NAME is
// the name of a suite, `suites` for every suite that has no markers of its own, `inputs` or `conditions`.

import { markdown, size } from './format.js'
import type { Report } from './report.js'

const BLOCK = /<!-- bench:(\S+) -->[^]*?<!-- \/bench -->/g

function body({ tables, inputs }: Report): string {
  const columns = inputs.flatMap(({ name, file }) => (name === file ? [] : `${file} for "${name}"`))
  const sentence = columns.length === 0 ? [] : [`The inputs are ${new Intl.ListFormat('en-GB').format(columns)}.`]
  return [...tables.map(markdown), ...sentence].join('\n\n')
}

function inputTable(reports: readonly Report[]): string {
  const inputs = new Map(reports.flatMap(({ inputs }) => inputs.map((input) => [input.origin, input] as const)))
  const rows = [...inputs.values()].map(({ file, bytes, origin }) => [file, size(bytes), origin])
  return markdown({ head: ['Input', 'Size', 'What it is'], rows })
}

export function fillPage(page: string, reports: readonly Report[]): string {
  const marked = [...page.matchAll(BLOCK)].map((match) => match[1]!)
  const unplaced = reports.filter(({ name }) => !marked.includes(name))
  for (const name of ['conditions', 'inputs', ...(unplaced.length > 0 ? ['suites'] : [])])
    if (!marked.includes(name)) throw new Error(`The page has no <!-- bench:${name} --> block.`)

  const conditions = [...new Set(reports.map(({ conditions }) => conditions))].join(' ')
  const blocks = new Map([
    ['conditions', conditions],
    ['inputs', inputTable(reports)],
    ['suites', unplaced.map((report) => `### ${report.title}\n\n${body(report)}`).join('\n\n')],
    ...reports.map((report) => [report.name, body(report)] as const),
  ])
  return page.replace(BLOCK, (_, name: string) => {
    if (!blocks.has(name)) throw new Error(`The page has a block for "${name}", which is not a suite.`)
    return `<!-- bench:${name} -->\n\n${blocks.get(name)}\n\n<!-- /bench -->`
  })
}
