import { deepStrictEqual } from 'node:assert'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

/** A module of this folder, from the built copy in `tree`, which runs the built package. */
export const builtModule = <Module>(tree: string, name: string): Promise<Module> =>
  import(pathToFileURL(join(tree, `benchmarks/suites/parallel/${name}.js`)).href)

/** The least of a few timings of `work`, in milliseconds. It throws unless `work` gives `expected`. */
export function bestTime(work: () => unknown, expected: unknown, rounds = 3): number {
  const times = Array.from({ length: rounds }, () => {
    const start = performance.now()
    const value = work()
    const time = performance.now() - start
    deepStrictEqual(value, expected)
    return time
  })
  return Math.min(...times)
}

/** The power of the size that the time grows with, between two measurements. */
export const exponentOf = (sizes: readonly number[], times: readonly number[]): number =>
  Math.log(times.at(-1)! / times[0]!) / Math.log(sizes.at(-1)! / sizes[0]!)
