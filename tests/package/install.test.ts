import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { samplesOfPage } from '../docs/extract.js'
import { withClaims } from '../docs/run.js'
import { INSTALL_TIMEOUT, MANIFEST, program, projectWith, ROOT, TARBALL, tool } from './project.js'

const POINT = { x: 1, y: 2 }

describe.each([
  ['the tarball', TARBALL],
  ['a git URL', `git+${pathToFileURL(ROOT)}`],
])('installed from %s', (_source, specifier) => {
  let project
  beforeAll(() => void (project = projectWith(specifier)), INSTALL_TIMEOUT)

  test.each(Object.keys(MANIFEST.peerDependencies))('%s does not come with it', (peer) => {
    expect(existsSync(join(project.folder, 'node_modules', peer))).toBe(false)
  })

  test.each([
    ['import', 'm'],
    ['require', 'c'],
  ])('it type-checks and runs by %s', (_way, kind) => {
    project.write(`engines.${kind}ts`, program('engines.ts'))
    project.tsc([`engines.${kind}ts`], { module: 'nodenext' })
    // Without the flag, a dependency that is ESM alone would load here and not on an older Node.
    const flags = process.features.require_module ? ['--no-experimental-require-module'] : []
    expect(JSON.parse(project.node(...flags, `out/engines.${kind}js`))).toEqual({
      values: [POINT, POINT, POINT],
      message: expect.stringContaining('1:3'),
      findings: 1,
      hasPicture: true,
    })
  })

  test.each([
    ['import', 'm'],
    ['require', 'c'],
  ])("the README's first example runs by %s", (_way, kind) => {
    const [first] = samplesOfPage('README.md', readFileSync(join(ROOT, 'README.md'), 'utf8'))
    const { code, lines } = withClaims(['', ...first.lines].join('\n'))
    expect(lines).not.toEqual([])
    project.write(
      `readme.${kind}ts`,
      `import { deepStrictEqual } from 'node:assert'
      const claim = (_line, actual, claimed) => deepStrictEqual(actual, claimed)
      ${code}`,
    )
    project.run(
      tool('esbuild'),
      `readme.${kind}ts`,
      `--format=${kind === 'm' ? 'esm' : 'cjs'}`,
      `--outfile=readme.${kind}js`,
    )
    project.node(`readme.${kind}js`)
  })

  test('the command compiles a grammar to a module that runs without eval', () => {
    const fourfold = (...args) => project.run(join(project.folder, 'node_modules/.bin/fourfold'), ...args)
    expect(fourfold('--version')).toContain(MANIFEST.version)
    project.write('grammar.mjs', "import * as P from 'fourfold'\nexport default P.sepBy(P.natural, P.char(','))")
    fourfold('compile', 'grammar.mjs')
    project.write(
      'linked.mjs',
      `import { parseOrThrow } from 'fourfold'
      import link from './grammar.compiled.mjs'
      import grammar from './grammar.mjs'
      console.warn = (message) => { throw new Error(message) }
      console.log(JSON.stringify(parseOrThrow(link(grammar), '1,22')))`,
    )
    expect(project.node('--disallow-code-generation-from-strings', 'linked.mjs')).toBe('[1,22]')
  })

  test('the playground says how to get esbuild', () => {
    project.write('grammar.mjs', "import * as P from 'fourfold'\nexport default P.digit")
    const bin = join(project.folder, 'node_modules/.bin/fourfold')
    // Without NODE_PATH, which may lead to one.
    const options = { cwd: project.folder, encoding: 'utf8', env: { PATH: process.env.PATH } }
    expect(spawnSync(bin, ['playground', 'grammar.mjs', '-o', 'page.html'], options)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('npm install --save-dev esbuild'),
    })
    expect(existsSync(join(project.folder, 'page.html'))).toBe(false)
  })

  test('every entry point has the same names in both builds', () => {
    // The one that needs its peers has a test of its own.
    const entries = Object.keys(MANIFEST.exports).filter((entry) => !['./package.json', './codemirror'].includes(entry))
    for (const name of entries.map((entry) => `fourfold${entry.slice(1)}`)) {
      const print = '(module) => console.log(Object.keys(module).sort().join())'
      expect(project.node('-e', `import('${name}').then(${print})`)).toBe(
        project.node('-e', `(${print})(require('${name}'))`),
      )
    }
  })

  test('parsers from the two builds mix, in their types too', () => {
    project.write(
      'part.cts',
      `import * as P from 'fourfold'
      export const pair = P.gen(function* () { return [yield* P.letter, yield* P.digit] })`,
    )
    project.write(
      'whole.mts',
      `import * as P from 'fourfold'
      import { pair } from './part.cjs'
      console.log(JSON.stringify([pair, P.compile(pair), P.parallel(pair)].map((item) => P.parseOrThrow(P.many(item), 'a1'))))`,
    )
    project.tsc(['whole.mts'], { module: 'nodenext' })
    expect(JSON.parse(project.node('out/whole.mjs'))).toEqual(Array(3).fill([['a', '1']]))
  })

  test('it loads under Jest with no configuration', () => {
    project.write(
      'user.test.js',
      `const P = require('fourfold')
      require('fourfold/tools')
      test('parses', () => expect(P.parseOrThrow(P.compile(P.many(P.digit)), Buffer.from('12'))).toEqual(['1', '2']))`,
    )
    expect(JSON.parse(project.run(tool('jest'), '--json', '--no-cache'))).toMatchObject({
      numPassedTests: 1,
      success: true,
    })
  })
})
