import { mkdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Call } from './call.js'
import { fileTrouble, MISUSE, Stop } from './exit.js'
import { stdout } from './output.js'

function isSameFile(a: string, b: string): boolean {
  const [one, other] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }))
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev
}

/** Writes `text` to `path`, or for `-` to standard output, but never over a file that the call reads. */
export function writeOutput(path: string, text: string, { grammar, flags }: Call): void {
  if (path === '-') return stdout.write(text)
  try {
    if ([grammar, ...(flags.sample ?? [])].some((source) => isSameFile(path, source)))
      throw new Stop(MISUSE, `will not write over ${path}, which it has just read`, 'Name another file with --output.')
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text)
  } catch (error) {
    throw error instanceof Stop ? error : fileTrouble(`write ${path}`, error)
  }
}
