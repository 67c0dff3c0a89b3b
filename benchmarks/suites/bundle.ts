import { build } from 'esbuild'
import { runInNewContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import { size } from '../harness/format.js'
import { BUILD } from '../harness/paths.js'
import type { Suite } from '../harness/suite.js'

const LIMIT = 6000

const PAIR = "seq(string('a'), string('b'))"

const PROGRAMS = [
  { imports: 'parse, seq, string', parser: PAIR },
  { imports: 'parse, seq, string, compile', parser: `compile(${PAIR})` },
]

async function measure({ imports, parser }: (typeof PROGRAMS)[number]): Promise<{ minified: number; gzipped: number }> {
  const contents = `import { ${imports} } from 'fourfold'; report(parse(${parser}, 'ab'))`
  const stdin = { contents, resolveDir: BUILD }
  // With no tsconfig, the package's name leads to the built files.
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    target: 'es2022',
    tsconfigRaw: {},
    write: false,
  })
  const bundle = outputFiles[0]!
  let value: unknown
  runInNewContext(bundle.text, { report: (result: { value?: unknown }) => (value = result.value) })
  if (String(value) !== 'a,b') throw new Error(`The bundle of ${imports} does not parse its input.`)
  return { minified: bundle.contents.length, gzipped: gzipSync(bundle.contents, { level: 9 }).length }
}

export default {
  title: 'Bundle size',
  order: 110,
  async figures() {
    const sizes = await Promise.all(PROGRAMS.map(measure))
    const rows = sizes.map(({ minified, gzipped }, index) => [
      `\`${PROGRAMS[index]!.imports}\``,
      size(minified),
      size(gzipped),
    ])
    const { gzipped } = sizes[0]!
    const work = 'A bundle of `parse`, `seq` and `string`'
    return {
      tables: [{ head: ['Imports', 'Minified by esbuild', 'Gzipped'], rows }],
      verdicts: [{ work, target: `≤ ${LIMIT / 1000} kB gzipped`, measured: size(gzipped), met: gzipped <= LIMIT }],
    }
  },
} satisfies Suite
