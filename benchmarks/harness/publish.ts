import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { chart } from './chart.js'
import { fillPage } from './page.js'
import { CACHE, ROOT } from './paths.js'
import type { Report } from './report.js'

const REPORTS = join(CACHE, 'reports')
const reportPath = (suite: string): string => join(REPORTS, `${suite}.json`)

export const hasReport = (suite: string): boolean => existsSync(reportPath(suite))

/** Kept so that one suite can be measured again without the rest. */
export function keepReport(report: Report): void {
  mkdirSync(REPORTS, { recursive: true })
  writeFileSync(reportPath(report.name), JSON.stringify(report))
}

export async function publish(suites: readonly string[]): Promise<void> {
  const reports = suites.map((suite): Report => JSON.parse(readFileSync(reportPath(suite), 'utf8')))
  reports.sort((a, b) => a.order - b.order)
  const filepath = join(ROOT, 'docs/performance.md')
  const page = fillPage(readFileSync(filepath, 'utf8'), reports)
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }))
  writeFileSync(join(ROOT, 'docs/performance.svg'), chart(reports))
}
