import { ROOT, run, TARBALL, tool } from './project.js'

test('publint has nothing to say', () => {
  expect(run(ROOT, tool('publint'), 'run', TARBALL, '--strict', '--level', 'warning')).toContain('All good')
})

test('the types resolve in every mode of resolution', () => {
  expect(run(ROOT, tool('attw'), TARBALL, '--no-definitely-typed')).toContain('No problems found')
})

test('the tarball holds the build, the README and the licence, and no sources or tests', () => {
  const files = run(ROOT, 'tar', '-tzf', TARBALL).split('\n')
  expect(files.filter((file) => !file.startsWith('package/dist/')).sort()).toEqual(
    ['LICENSE', 'README.md', 'package.json'].map((name) => `package/${name}`),
  )
})
