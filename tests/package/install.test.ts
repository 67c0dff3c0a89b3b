import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { INSTALL_TIMEOUT, MANIFEST, program, projectWith, ROOT, TARBALL, tool } from './project.js'

const POINT = { x: 1, y: 2 }

describe.each([
  ['the tarball', TARBALL],
  ['a git URL', `git+${pathToFileURL(ROOT)}`],
])('installed from %s', (_source, specifier) => {
  let project
  beforeAll(() => void (project = projectWith(specifier)), INSTALL_TIMEOUT)

  test('fp-ts does not come with it', () => {
    expect(existsSync(join(project.folder, 'node_modules/fp-ts'))).toBe(false)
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
      values: [POINT, POINT],
      message: expect.stringContaining('1:3'),
      findings: 1,
      hasPicture: true,
    })
  })

  test('every entry point has the same names in both builds', () => {
    const entries = Object.keys(MANIFEST.exports).filter((entry) => entry !== './package.json')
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
      console.log(JSON.stringify([pair, P.compile(pair)].map((item) => P.parseOrThrow(P.many(item), 'a1'))))`,
    )
    project.tsc(['whole.mts'], { module: 'nodenext' })
    expect(JSON.parse(project.node('out/whole.mjs'))).toEqual([[['a', '1']], [['a', '1']]])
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
