import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { programOf, ROOT } from '../../support/type-check.js'

test('the type checker names the few files that must learn a new kind of node', () => {
  const lib = join(ROOT, 'lib')
  // The playground's page needs the types of the DOM, and sees no node.
  const isChecked = (path) => path.endsWith('.ts') && !path.startsWith(join('playground', 'page'))
  const paths = readdirSync(lib, { recursive: true, encoding: 'utf8' }).filter(isChecked)
  const modules = new Map(paths.map((path) => [join(lib, path), readFileSync(join(lib, path), 'utf8')]))
  const kinds = join(lib, 'core/graph/node.ts')
  modules.set(kinds, modules.get(kinds).replace('export type Node =', "$& | NodeOf<'new', Node, null>"))
  const errors = programOf(modules).getSemanticDiagnostics()
  const named = new Set(errors.map(({ file }) => relative(lib, file.fileName)))
  const folders = [...named].map((path) => path.split('/')[0])
  expect(folders).toEqual(expect.arrayContaining(['analysis', 'compile', 'core', 'parallel']))
  // With node.ts, and the kind's own file in lib/core/machine, that makes nine.
  expect(named.size).toBeLessThanOrEqual(7)
})
