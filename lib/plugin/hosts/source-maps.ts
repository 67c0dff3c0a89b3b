// Staging a file for a host that takes its source map inside the code.

import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import remapping from '@jridgewell/remapping'
import { transform } from '../transform.js'

export const SOURCE_FILE: RegExp = /\.[cm]?[jt]sx?(\?|$)/

const INLINE_MAP = /^\/\/# sourceMappingURL=data:application\/json[^,]*base64,(\S*)\s*$/m

const LINKED_MAP = /^\/\/# sourceMappingURL=(\S+)\s*$/m

/** The map that `code` carries, and the code without it. */
export function splitInlineMap(code: string): { readonly code: string; readonly map: string | null } {
  const found = INLINE_MAP.exec(code)
  return found === null
    ? { code, map: null }
    : { code: code.replace(found[0], ''), map: Buffer.from(found[1]!, 'base64').toString() }
}

/** One map for two steps, the later one first. */
export const composed = (later: object | string, earlier: object | string): object =>
  remapping([later, earlier] as Parameters<typeof remapping>[0], () => null)

export const withInlineMap = (code: string, map: object): string =>
  `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`

/** The map in the file that `code` names, as tsc writes one. Without that file, the lines are those of `code`. */
function linkedMapOf(code: string, fileName: string): object | null {
  const link = LINKED_MAP.exec(code)?.[1]
  try {
    if (link === undefined) return null
    const url = new URL(link, pathToFileURL(fileName))
    const { sourceRoot, ...map } = JSON.parse(readFileSync(url, 'utf8')) as { sources: string[]; sourceRoot?: string }
    return { ...map, sources: map.sources.map((source) => new URL((sourceRoot ?? '') + source, url).href) }
  } catch {
    return null
  }
}

/** `source` may be the output of a compiler, whose map the result then leads through. */
export function stageWithInlineMap(source: string, fileName: string): string {
  const given = splitInlineMap(source)
  const { code, map } = transform(given.code, fileName)
  if (map === null) return source
  const earlier = given.map ?? linkedMapOf(given.code, fileName)
  return withInlineMap(code, earlier === null ? map : composed(map, earlier))
}
