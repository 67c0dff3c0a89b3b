// One do-style grammar in TypeScript, through each tool that the build step fits.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { INSTALL_TIMEOUT, MANIFEST, program, projectWith, TARBALL, tool } from './project.js'

const TOOLS = ['vite', 'rollup', 'esbuild', 'webpack', 'jest', '@swc/jest', '@swc/core', 'tsx']

/** Without the step, `lint` would not see past the first line of the block. */
const REPORT = `
  import * as P from 'fourfold'
  import { lint } from 'fourfold/tools'
  import call from './calls'
  export function report(): object {
    let place: string | undefined
    try {
      P.parse(P.compile(call), 'boom()')
    } catch (error) {
      place = /calls\\.ts:\\d+:\\d+/.exec((error as Error).stack!)?.[0]
    }
    return { value: P.parseOrThrow(P.compile(call), 'f(a)'), unseen: lint(call).unseen.length, place }
  }`

const STAGED = { value: { callee: 'f', args: ['a'] }, unseen: 0, place: expect.stringMatching(/^calls\.ts:10:\d+$/) }

let project
beforeAll(() => {
  project = projectWith(TARBALL, ...TOOLS.map((name) => `${name}@${MANIFEST.devDependencies[name]}`))
  project.write('calls.ts', program('calls.ts'))
  project.write('report.ts', REPORT)
  project.write('main.ts', "import { report } from './report'\nconsole.log(JSON.stringify(report()))")
}, INSTALL_TIMEOUT)

const outputOf = (...args) => JSON.parse(project.node(...args))

const SWC = "{ jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }"

test.each([
  [
    'Vite',
    `import { build } from 'vite'
    const output = { entryFileNames: 'vite.mjs' }
    const options = { ssr: 'main.ts', sourcemap: true, emptyOutDir: false, outDir: 'out', rollupOptions: { output } }
    await build({ plugins: [step.vite()], ssr: { noExternal: true }, build: options })`,
    'vite.mjs',
  ],
  [
    'esbuild',
    `import { build } from 'esbuild'
    const options = { bundle: true, sourcemap: true, platform: 'node', outfile: 'out/esbuild.cjs' }
    await build({ entryPoints: ['main.ts'], plugins: [step.esbuild()], ...options })`,
    'esbuild.cjs',
  ],
  [
    'Rollup',
    `import { transform } from 'esbuild'
    import { rollup } from 'rollup'
    const typescript = {
      resolveId: (id) => (id.startsWith('./') ? id.slice(2) + '.ts' : null),
      transform: (code, id) => transform(code, { loader: 'ts', sourcemap: true, sourcefile: id }),
    }
    const bundle = await rollup({ input: 'main.ts', external: /^fourfold/, plugins: [step.rollup(), typescript] })
    await bundle.write({ file: 'out/rollup.mjs', sourcemap: true })`,
    'rollup.mjs',
  ],
  [
    'webpack',
    `import { writeFileSync } from 'node:fs'
    import { resolve } from 'node:path'
    import { promisify } from 'node:util'
    import webpack from 'webpack'
    writeFileSync('loader.cjs', \`module.exports = function (source, map) {
      const options = { ...${SWC}, filename: this.resourcePath, sourceMaps: true, inputSourceMap: map ? JSON.stringify(map) : false }
      const output = require('@swc/core').transformSync(source, options)
      this.callback(null, output.code, JSON.parse(output.map))
    }\`)
    const stats = await promisify(webpack)({
      mode: 'production',
      target: 'node',
      devtool: 'source-map',
      entry: './main.ts',
      output: { path: resolve('out'), filename: 'webpack.cjs' },
      resolve: { extensions: ['.ts', '.js'] },
      module: { rules: [{ test: /\\.ts$/, loader: resolve('loader.cjs') }] },
      plugins: [step.webpack()],
    })
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString())`,
    'webpack.cjs',
  ],
])('%s stages it, maps its lines, and bundles nothing of the step', (_tool, script, output) => {
  project.write('build.mjs', `import * as step from 'fourfold/plugin'\n${script}`)
  project.node('build.mjs')
  expect(outputOf('--enable-source-maps', `out/${output}`)).toEqual(STAGED)
  const { sources } = JSON.parse(readFileSync(join(project.folder, `out/${output}.map`), 'utf8'))
  expect(sources.filter((path) => /plugin|acorn|jridgewell/.test(path))).toEqual([])
})

test('with verbose, a plugin says what it has staged and what it has left', () => {
  const block = (body) => `P.gen(function* () { ${body} })`
  const blocks = [block('yield* P.digit'), block('try { yield* P.digit } finally {}')]
  project.write('two.js', `import * as P from 'fourfold'\nexport default [\n${blocks.join(',\n')}]`)
  project.write(
    'verbose.mjs',
    `import { build } from 'esbuild'
    import { esbuild } from 'fourfold/plugin'
    console.warn = console.log
    for (const verbose of [false, true]) await build({ entryPoints: ['two.js'], write: false, plugins: [esbuild({ verbose })] })`,
  )
  expect(project.node('verbose.mjs').trim().split('\n')).toEqual([
    'fourfold: two.js: staged 1 of 2 do-blocks',
    expect.stringMatching(/^fourfold: two.js:4:1: not staged: .*try/),
  ])
})

test('Jest stages it', () => {
  project.write(
    'jest.config.cjs',
    `exports.transform = { '\\\\.ts$': ['fourfold/jest', { transformer: ['@swc/jest', ${SWC}] }] }`,
  )
  project.write(
    'calls.test.ts',
    `import { report } from './report'
    test('report', () => require('node:fs').writeFileSync('report.json', JSON.stringify(report())))`,
  )
  project.node('node_modules/jest/bin/jest.js')
  expect(JSON.parse(readFileSync(join(project.folder, 'report.json'), 'utf8'))).toEqual(STAGED)
})

describe('node --import', () => {
  test.each([
    ['after tsx', ['--import=tsx', '--import=fourfold/register']],
    ['before tsx', ['--import=fourfold/register', '--import=tsx']],
  ])('stages it %s, as CommonJS and as an ES module', (_order, flags) => {
    for (const type of ['commonjs', 'module']) {
      project.write('package.json', JSON.stringify({ type }))
      expect(outputOf(...flags, 'main.ts')).toEqual(STAGED)
    }
  })

  test('stages what tsc has written, which is not staged otherwise', () => {
    project.write('package.json', '{ "type": "module" }')
    project.write('report.ts', REPORT.replace('./calls', './calls.js'))
    project.write('main.ts', "import { report } from './report.js'\nconsole.log(JSON.stringify(report()))")
    project.tsc(['main.ts'], { module: 'nodenext', sourceMap: true }, tool('tsc'))
    expect(outputOf('--import=fourfold/register', 'out/main.js')).toEqual(STAGED)
    expect(outputOf('out/main.js').unseen).toBe(1)
  })
})
