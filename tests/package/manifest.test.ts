import { ROOT, run, TARBALL, tool } from './project.js'

test('publint has nothing to say', () => {
  expect(run(ROOT, tool('publint'), 'run', TARBALL, '--strict', '--level', 'warning')).toContain('All good')
})

test('the types resolve in every mode of resolution', () => {
  // `register` is a program for `node --import`. It exports nothing, and no module imports it.
  const flags = ['--no-definitely-typed', '--exclude-entrypoints', 'register']
  expect(run(ROOT, tool('attw'), TARBALL, ...flags)).toContain('No problems found')
})

test('the tarball holds the build, the README and the licence, and no sources or tests', () => {
  const files = run(ROOT, 'tar', '-tzf', TARBALL).split('\n')
  expect(files.filter((file) => !file.startsWith('package/dist/')).sort()).toEqual(
    ['LICENSE', 'README.md', 'package.json'].map((name) => `package/${name}`),
  )
})

test('the CodeMirror extension and the playground add less than 1 MB', () => {
  const theirs = /dist\/(?:.*\/)?(?:playground|codemirror|highlight)\/|editor\/(?:session|problems|difference)\./
  // The size is the first field that is all digits and has no leading zero, in GNU's listing and in BSD's.
  const sizes = run(ROOT, 'tar', '-tvzf', TARBALL)
    .split('\n')
    .filter((line) => theirs.test(line))
    .map((line) => Number(/ ([1-9]\d*) /.exec(line)[1]))
  const total = sizes.reduce((sum, size) => sum + size)
  // The lower bound shows that the prebuilt page was counted.
  expect(total).toBeGreaterThan(300_000)
  expect(total).toBeLessThan(1_000_000)
})
