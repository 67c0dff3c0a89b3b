import { buildSync } from 'esbuild'
import * as P from 'fourfold'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import inDoStyle from '../../examples/json/do-style.js'
import json from '../../examples/json/grammar.js'
import { INSTALL_TIMEOUT, projectWith, ROOT, TARBALL } from './project.js'

let project
beforeAll(() => void (project = projectWith(TARBALL)), INSTALL_TIMEOUT)

/** A minified bundle for browsers, and the modules that left code in it. */
function bundle(contents) {
  const stdin = { contents, resolveDir: project.folder }
  const { outputFiles, metafile } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    target: 'es2022',
    metafile: true,
    write: false,
  })
  const { inputs } = Object.values(metafile.outputs)[0]
  const modules = Object.keys(inputs).filter((path) => path.includes('node_modules') && inputs[path].bytesInOutput > 0)
  return { code: outputFiles[0].text, modules: modules.map((path) => path.split('node_modules/').at(-1)) }
}

/** Runs the code with nothing but the language's own globals, and gives what it assigns to `output`. */
function outputOf(code, mayEval = true) {
  const context = { output: undefined }
  runInNewContext(code, context, { contextCodeGeneration: { strings: mayEval } })
  return JSON.stringify(context.output)
}

describe('a bundle that uses only parse, seq and string', () => {
  describe.each([
    [
      'by name',
      "import { parse, seq, string } from 'fourfold'; output = parse(seq(string('a'), string('b')), 'ab').value",
    ],
    ['as P', "import * as P from 'fourfold'; output = P.parse(P.seq(P.string('a'), P.string('b')), 'ab').value"],
  ])('imported %s', (_way, source) => {
    test('works, in at most 6 kB minified and gzipped', () => {
      const { code } = bundle(source)
      expect(outputOf(code)).toBe('["a","b"]')
      expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(6000)
    })

    test('holds no compiler, parallel engine, fp-ts or dependency', () => {
      const { modules } = bundle(source)
      expect(modules).toContain('fourfold/dist/esm/core/machine/machine.js')
      expect(modules.filter((path) => !/^fourfold\/dist\/esm\/(core|prim)\//.test(path))).toEqual([])
    })
  })
})

test.each([
  ['allowed', true],
  ['forbidden', false],
])('a minified grammar gives the same results where eval is %s', (_policy, mayEval) => {
  const inputs = ['{"a": [1.5e3, "\\u00e9😀", null]}', '[1, tru]', '{"a" 1}', '']
  cpSync(join(ROOT, 'examples/json'), join(project.folder, 'json'), { recursive: true })
  const { code } = bundle(`
    import { compile, parse } from 'fourfold'
    import inDoStyle from './json/do-style.ts'
    import json from './json/grammar.ts'
    output = [json, inDoStyle].map((grammar) => ${JSON.stringify(inputs)}.map((input) => parse(compile(grammar), input)))`)
  const onTheCore = [json, inDoStyle].map((grammar) => inputs.map((input) => P.parse(grammar, input)))
  expect(outputOf(code, mayEval)).toBe(JSON.stringify(onTheCore))
})
