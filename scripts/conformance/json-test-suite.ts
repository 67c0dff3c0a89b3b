import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { type Case, filesIn, type Outcome } from './suite.js'

/** `y_` files must give the value of `JSON.parse` and `n_` files must fail. `i_` files may do either, but not throw. */
export const jsonCases = (folder: string): Case<unknown>[] =>
  filesIn(folder, '.json').map((path) => {
    const name = basename(path)
    const bytes = readFileSync(path)
    function passes(result: Outcome<unknown>): boolean {
      if (name.startsWith('y_')) return result.ok && isDeepStrictEqual(result.value, JSON.parse(bytes.toString()))
      return name.startsWith('i_') || !result.ok
    }
    return { name, bytes, passes }
  })
