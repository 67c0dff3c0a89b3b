import { join } from 'node:path'
import { INSTALL_TIMEOUT, MANIFEST, program, projectWith, TARBALL, tool } from './project.js'

const OUTPUT = '{"square":["e",4],"count":1}'

/** With the short module names that only bundlers and `require` resolve. */
const withShortNames = program('with-fp-ts.ts').replace(/fp-ts\/lib\/(\w+)\.js/g, 'fp-ts/$1')

describe.each([
  ['the versions in use here', MANIFEST.devDependencies['fp-ts'], MANIFEST.devDependencies.typescript],
  ['the oldest that are supported', '2.13.1', '5.4'],
])('with fp-ts and TypeScript in %s', (_versions, fpTs, typescript) => {
  let project
  const tsc = (files, options) => project.tsc(files, options, join(project.folder, 'node_modules/.bin/tsc'))
  beforeAll(() => void (project = projectWith(TARBALL, `fp-ts@${fpTs}`, `typescript@${typescript}`)), INSTALL_TIMEOUT)

  test('it type-checks under nodenext, and runs as ESM and as CommonJS', () => {
    project.write('main.mts', program('with-fp-ts.ts'))
    project.write('main.cts', withShortNames)
    tsc(['main.mts', 'main.cts'], { module: 'nodenext' })
    expect([project.node('out/main.mjs'), project.node('out/main.cjs')]).toEqual([OUTPUT, OUTPUT])
  })

  test('it type-checks under bundler resolution, and runs bundled as ESM and as CommonJS', () => {
    project.write('main.ts', withShortNames)
    project.write('engines.ts', program('engines.ts'))
    tsc(['main.ts', 'engines.ts'], { module: 'esnext', moduleResolution: 'bundler' })
    for (const [format, file] of [
      ['esm', 'bundle.mjs'],
      ['cjs', 'bundle.cjs'],
    ]) {
      project.run(tool('esbuild'), 'out/main.js', '--bundle', `--format=${format}`, `--outfile=${file}`)
      expect(project.node(file)).toBe(OUTPUT)
    }
  })
})
