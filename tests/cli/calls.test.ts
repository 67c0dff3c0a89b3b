import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { COMMANDS, FLAGS } from '../../lib/cli/flags.js'
import { readCall } from '../../lib/cli/call.js'
import { printed, project, ROOT, stopped } from './project.js'

const { dir, run, write } = project({
  'digit.mjs': 'export default P.digit',
  'named.mjs': 'export const number = P.digit',
  'tokens.mjs': 'export default P.token((token) => token === 1)',
  'throws.mjs': `export default P.digit.map(() => { throw new Error('out of \\x1b luck') })`,
  'bad-rule.mjs': `export default P.rule('bad', () => { throw new Error('no table') })`,
  'broken.mjs': 'export default P.nothingOfThatName()',
  'enum.mts': 'enum Kind { Digit }\nexport default P.digit.as(Kind.Digit)',
})

test('--help and --version answer on standard output', () => {
  expect(run('--version')).toEqual(printed('1.2.3\n'))
  expect(run('--help')).toEqual(printed(expect.stringMatching(/parse GRAMMAR[^]*diagram GRAMMAR/)))
  expect(run('compile -h')).toEqual(printed(expect.stringContaining('--check')))
})

test.each([
  ['', 'Usage: fourfold'],
  ['toString', 'there is no command "toString"'],
  ['parse', 'parse needs a GRAMMAR'],
  ['lint digit.mjs extra', 'but also got "extra"'],
  ['lint digit.mjs --trace', 'lint has no option --trace'],
  ['parse digit.mjs --all=no', '--all takes no value'],
  ['parse digit.mjs --engine --all', '--engine needs a NAME'],
  ['parse digit.mjs --engine fast', '--engine is one of compiled, core, parallel'],
  ['parse digit.mjs --all --each', 'cannot be used together'],
  ['parse digit.mjs --encoding klingon', '--encoding does not know "klingon"'],
  ['parse digit.mjs --state {', '--state is not JSON'],
  ['parse digit.mjs node_modules', 'cannot read node_modules: it is a directory'],
  ['parse digit.mjs --keep-going', '--keep-going needs --each'],
  ['lint digit.mjs --sample absent.txt', 'cannot read absent.txt'],
  ['diagram digit.mjs -o node_modules', 'cannot write node_modules'],
  ['lint bad-rule.mjs', 'rule "bad" threw Error: no table'],
  ['diagram bad-rule.mjs', 'rule "bad" threw Error: no table'],
  ['parse absent.mjs', 'cannot load absent.mjs: no such file'],
  ['parse named.mjs', 'export default number'],
  ['parse tokens.mjs', 'reads tokens'],
  ['parse broken.mjs', 'nothingOfThatName is not a function'],
  ['parse throws.mjs', 'Error: out of \\u001b luck'],
  ['parse enum.mts', 'npm install --save-dev tsx'],
])('"%s" ends with status 2 and says why', (call, message) => {
  expect(run(call, '1')).toEqual(stopped(2, message))
})

test.each(Object.entries(COMMANDS).flatMap(([command, { flags }]) => flags.map((flag) => [command, flag])))(
  '%s --%s is refused with a value too many or too few',
  (command, flag) => {
    const wrong = FLAGS[flag].value === undefined ? `--${flag}=yes` : `--${flag}`
    expect(() => readCall(command, ['digit.mjs', wrong])).toThrow(new RegExp(`^--${flag} (takes no value|needs a)`))
  },
)

test('the input in the place of the grammar is recognised', () => {
  write('input.txt', '1')
  expect(run('parse input.txt digit.mjs')).toEqual(stopped(2, 'The grammar comes first'))
})

test('TypeScript is loaded by the tsx that is installed beside the grammar', () => {
  mkdirSync(join(dir, 'typed/node_modules'), { recursive: true })
  symlinkSync(join(ROOT, 'node_modules/tsx'), join(dir, 'typed/node_modules/tsx'), 'junction')
  write('typed/kind.ts', 'export enum Kind { Letter, Digit }')
  const source = `import * as P from 'fourfold'\nimport { Kind } from './kind.js'\nexport default P.digit.as<Kind>(Kind.Digit)`
  for (const name of ['typed/module.mts', 'typed/common.ts']) {
    write(name, source)
    expect(run(`parse ${name}`, '7')).toEqual(printed('1\n'))
  }
  write('typed/unfinished.ts', 'export default (')
  const unfinished = run('parse typed/unfinished.ts')
  expect(unfinished).toEqual(stopped(2, 'unfinished.ts:1:16'))
  expect(unfinished.stderr).not.toContain('esbuild')
})
