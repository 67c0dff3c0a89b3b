// An ESLint rule: no file may reach itself through imports. Those of types alone do not count, since they never run.

import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import ts from 'typescript'

const fileOf = (specifier, importer) => resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'))

const known = new Map()

function importsOf(file) {
  if (!existsSync(file)) return []
  const { mtimeMs } = statSync(file)
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest)
    const imports = statements
      .filter(
        (each) => each.moduleSpecifier?.text.startsWith('.') && !each.isTypeOnly && !each.importClause?.isTypeOnly,
      )
      .map((each) => fileOf(each.moduleSpecifier.text, file))
    known.set(file, { mtimeMs, imports })
  }
  return known.get(file).imports
}

/** The files on a shortest way from `start` to `goal`, if there is one. */
function pathBetween(start, goal) {
  const paths = new Map([[start, [start]]])
  for (const [file, path] of paths)
    for (const next of importsOf(file)) if (!paths.has(next)) paths.set(next, [...path, next])
  return paths.get(goal)
}

export default {
  meta: { type: 'problem', schema: [], messages: { cycle: 'This import leads back here: {{path}}.' } },
  create(context) {
    const { filename } = context
    function check(node) {
      if (!node.source?.value.startsWith('.') || (node.importKind ?? node.exportKind) === 'type') return
      const files = pathBetween(fileOf(node.source.value, filename), filename)
      const path = files?.map((file) => relative(dirname(filename), file)).join(' → ')
      if (path !== undefined) context.report({ node, messageId: 'cycle', data: { path } })
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check }
  },
}
