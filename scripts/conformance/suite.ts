import { isUtf8 } from 'node:buffer'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'fourfold'

export type Outcome<A> = { readonly ok: true; readonly value: A } | { readonly ok: false }

/** One file of a suite. `passes` judges what the grammar made of its bytes. */
export interface Case<A> {
  readonly name: string
  readonly bytes: Uint8Array
  readonly passes: (result: Outcome<A>) => boolean
}

/** The paths of the files below `folder` whose names end in `extension`. It is an error if there are none. */
export function filesIn(folder: string, extension: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(extension))
  if (names.length === 0) throw new Error(`There are no ${extension} files in ${folder}.`)
  return names.sort().map((name) => join(folder, name))
}

/** What went wrong, if anything did. */
function faultOf<A>(parser: P.Parser<A>, { bytes, passes }: Case<A>): string | undefined {
  // Both formats demand UTF-8, where `parse` would also follow a UTF-16 byte-order mark.
  if (!isUtf8(bytes)) return passes({ ok: false }) ? undefined : 'not UTF-8'
  try {
    const result = P.parse(parser, bytes)
    if (passes(result)) return undefined
    return result.ok ? 'accepted wrongly, or with a wrong value' : P.formatError(result.error)
  } catch (error) {
    return `threw ${String(error)}`
  }
}

/** Runs the cases on the core and compiled, prints the failures and the counts, and says whether all passed. */
export function runSuite<A>(title: string, grammar: P.Parser<A>, cases: readonly Case<A>[]): boolean {
  let allPassed = true
  for (const [engine, parser] of Object.entries({ core: grammar, compiled: P.compile(grammar) })) {
    let failed = 0
    for (const testCase of cases) {
      const fault = faultOf(parser, testCase)
      if (fault === undefined) continue
      console.log(`FAIL ${testCase.name}: ${fault}`)
      failed++
    }
    console.log(`${title}, ${engine}: ${cases.length - failed} passed, ${failed} failed`)
    if (failed > 0) allPassed = false
  }
  return allPassed
}
