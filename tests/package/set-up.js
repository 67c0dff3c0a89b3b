// Packs the checkout once, into a folder outside it where the tests make their projects.

import { execFileSync } from 'node:child_process'
import { mkdtempSync, realpathSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { env } from 'node:process'

export default function setUp(_globalConfig, { rootDir }) {
  env.PACKAGE_TEST_FOLDER = realpathSync(mkdtempSync(join(tmpdir(), 'fourfold-package-')))
  execFileSync('npm', ['pack', '--pack-destination', env.PACKAGE_TEST_FOLDER], { cwd: rootDir, stdio: 'pipe' })
}
