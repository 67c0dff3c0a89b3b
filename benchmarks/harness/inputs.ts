import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { BENCHMARKS, BUILD, ROOT } from './paths.js'
import type { Input } from './suite.js'

/** The path of a file in an installed package, such as `vega-datasets/data/cars.json`. */
export function packagePath(file: string): string {
  const path = [BENCHMARKS, ROOT].map((folder) => join(folder, 'node_modules', file)).find(existsSync)
  if (path === undefined) throw new Error(`${file} is not installed. Run \`npm run bench\`.`)
  return path
}

/** A real file from a package. */
export const packageFile = (file: string, shape: string): Input<string> => ({
  name: basename(file),
  origin: `\`${file}\`: ${shape}`,
  load: () => readFileSync(packagePath(file), 'utf8'),
})

/** Text that is made once in a run and read from a file, so that making it adds to no contestant's memory. */
export const generated = (name: string, origin: string, make: () => string): Input<string> => ({
  name,
  origin,
  load() {
    const path = join(BUILD, 'inputs', name)
    if (!existsSync(path)) {
      mkdirSync(join(BUILD, 'inputs'), { recursive: true })
      writeFileSync(path, make())
    }
    return readFileSync(path, 'utf8')
  },
})
