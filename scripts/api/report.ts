import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Entry, ROOT } from './entries.js'

export const reportName = (entry: Entry): string => `${entry.name.replace('/', '-')}.api.md`

/** API Extractor's report on the built declarations of `entry`: every signature, sorted, without its comments. */
export function reportOf(entry: Entry): string {
  const folder = mkdtempSync(join(tmpdir(), 'fourfold-api-'))
  const declarations = join(ROOT, 'dist/cjs', `${entry.module}.d.cts`)
  const quiet = { default: { logLevel: ExtractorLogLevel.None } }
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: { compilerOptions: { module: 'nodenext', strict: true, types: [] }, files: [declarations] },
      },
      apiReport: {
        enabled: true,
        reportFileName: reportName(entry),
        reportFolder: folder,
        reportTempFolder: folder,
        // A type that is not exported can still break a signature that uses it.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    },
  })
  try {
    Extractor.invoke(config, { localBuild: true, messageCallback: (message) => void (message.handled = true) })
    return readFileSync(join(folder, reportName(entry)), 'utf8')
  } finally {
    rmSync(folder, { recursive: true })
  }
}
