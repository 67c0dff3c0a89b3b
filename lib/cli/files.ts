import { mkdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Call } from './call.js'
import { fileTrouble, MISUSE, Stop } from './exit.js'
import { stdout } from './output.js'

function isSameFile(a: string, b: string): boolean {
  const [one, other] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }))
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev
}

/** Refuses to write over a file that the call reads. `imported` are those that the grammar is known to import. */
export function checkOutput(path: string, { grammar, flags }: Call, imported: readonly string[] = []): void {
  let isRead: boolean
  try {
    isRead = path !== '-' && [grammar, ...(flags.sample ?? []), ...imported].some((source) => isSameFile(path, source))
  } catch (error) {
    throw fileTrouble(`write ${path}`, error)
  }
  if (isRead)
    throw new Stop(MISUSE, `will not write over ${path}, which it has just read`, 'Name another file with --output.')
}

/** Writes `text` to `path`, or for `-` to standard output, but never over a file that the call reads. */
export function writeOutput(path: string, text: string, call: Call, imported?: readonly string[]): void {
  if (path === '-') return stdout.write(text)
  checkOutput(path, call, imported)
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text)
  } catch (error) {
    throw fileTrouble(`write ${path}`, error)
  }
}
