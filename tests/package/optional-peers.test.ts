import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { INSTALL_TIMEOUT, MANIFEST, program, projectWith, TARBALL } from './project.js'

const CODEMIRROR = Object.keys(MANIFEST.peerDependencies).filter((name) => /^@(codemirror|lezer)\//.test(name))

describe.each([
  ['the versions in use here', (name) => `${name}@${MANIFEST.devDependencies[name]}`],
  ['the oldest that are supported', (name) => `${name}@${MANIFEST.peerDependencies[name].replace(/^\D+/, '')}`],
])('with %s', (_versions, specifierOf) => {
  test(
    'the CodeMirror extension type-checks and runs, as ESM and as CommonJS',
    () => {
      const project = projectWith(TARBALL, ...CODEMIRROR.map(specifierOf))
      for (const name of ['main.mts', 'main.cts']) project.write(name, program('with-codemirror.ts'))
      project.tsc(['main.mts', 'main.cts'], { module: 'nodenext', lib: ['es2022', 'dom'] })
      for (const name of ['out/main.mjs', 'out/main.cjs']) expect(project.node(name)).toBe('{"from":1,"to":6}')
    },
    INSTALL_TIMEOUT,
  )

  test(
    'the playground needs only esbuild, also for TypeScript',
    () => {
      const project = projectWith(TARBALL, specifierOf('esbuild'))
      project.write(
        'grammar.ts',
        `import * as P from 'fourfold'
        export default P.gen(function* () { return (yield* P.string('the-word')) as string })`,
      )
      project.run(join(project.folder, 'node_modules/.bin/fourfold'), 'playground', 'grammar.ts', '-o', 'page.html')
      const page = readFileSync(join(project.folder, 'page.html'), 'utf8')
      expect(['the-word', 'cm-editor', project.folder].map((text) => page.includes(text))).toEqual([true, true, false])
    },
    INSTALL_TIMEOUT,
  )
})
