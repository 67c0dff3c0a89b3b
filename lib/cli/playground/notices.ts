// The licences of the packages in a bundle. The build's configuration imports this too, so it imports only from Node.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const PACKAGE = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+(?=[\\/])/

/** The name of the package in `folder`, and its licence. */
export function noticeOf(folder: string): [name: string, text: string] {
  const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, unknown>
  const files = readdirSync(folder, { withFileTypes: true })
  const texts = files
    .filter((file) => file.isFile() && /^(?:licen[cs]e|copying|notice)/i.test(file.name))
    .map((file) => readFileSync(join(folder, file.name), 'utf8').trim())
  return [
    String(name),
    texts.join('\n\n') || (typeof license === 'string' ? `Licence: ${license}` : 'It names no licence.'),
  ]
}

/** By package. `files` are absolute paths. */
export function noticesFor(files: readonly string[]): Record<string, string> {
  const folders = new Set(files.flatMap((file) => PACKAGE.exec(file) ?? []))
  const hasManifest = (folder: string): boolean => readdirSync(folder).includes('package.json')
  return Object.fromEntries([...folders].filter(hasManifest).map(noticeOf))
}
