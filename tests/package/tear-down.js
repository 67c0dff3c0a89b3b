import { rmSync } from 'node:fs'
import { env } from 'node:process'

export default function tearDown() {
  rmSync(env.PACKAGE_TEST_FOLDER, { recursive: true })
}
