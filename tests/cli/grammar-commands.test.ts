import { spawnSync } from 'node:child_process'
import { LINES, printed, project, stopped } from './project.js'

const { dir, read, run, write } = project({
  'lines.mjs': `${LINES} export default P.many(line)`,
  'types.mjs': `export default P.rule('type', () => P.choice(P.string('in'), P.string('int')))`,
  'block.mjs': `
    const size = P.rule('size', () => P.choice(P.char('k'), P.string('kB')))
    export default P.rule('amount', () => P.gen(function* () { return [yield* P.digit, yield* size, yield* P.getState()] }))`,
  'sizes.mjs': `
    import { size } from './size.mjs'
    export default P.rule('sizes', () => P.gen(function* () {
      const count = Number(yield* P.digit)
      return yield* P.count(count, size)
    }))`,
  'size.mjs': `
    export const size = P.gen(function* () { return [yield* P.digit, yield* P.rule('size', () => P.char('k').or(P.string('kB')))] })`,
  'outer.mjs': `export { size as default } from './size.mjs'`,
})

describe('lint', () => {
  test('is silent on a sound grammar', () => {
    expect(run('lint lines.mjs')).toEqual(printed(''))
  })

  test('prints findings, unless the engine makes them none', () => {
    const stdout = expect.stringMatching(/^types.mjs: unreachable in rule "type"\n {2}Alternative 2 .*\n {2}Put .*\n$/)
    expect(run('lint types.mjs')).toEqual({ status: 1, stdout, stderr: '' })
    expect(run('lint types.mjs --parallel')).toEqual(printed(''))
  })

  test('sees through the do-blocks of the grammar and of the files that it imports', () => {
    for (const name of ['block', 'outer'])
      expect(run(`lint ${name}.mjs`)).toEqual({ status: 1, stdout: expect.stringContaining('"size"'), stderr: '' })
  })

  test('says what it could not see, and a sample leads it there even if it is rejected', () => {
    expect(run('lint sizes.mjs')).toEqual(stopped(0, 'a do-block in rule "sizes", after digit'))
    write('rejected.txt', '11x')
    expect(run('lint sizes.mjs --sample rejected.txt')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('"size"'),
    })
  })
})

describe('diagram', () => {
  test('writes one page to standard output or to a file', () => {
    const { stdout } = run('diagram lines.mjs --title Lines')
    expect(stdout).toMatch(/^<!doctype html>[^]*<h1>Lines<\/h1>[^]*<h2>word<\/h2>/)
    expect(run('diagram lines.mjs --title Lines -o pages/lines.html')).toEqual(printed(''))
    expect(read('pages/lines.html')).toBe(stdout)
  })

  test('draws what samples reach, and refuses one that is rejected', () => {
    write('good.txt', '11k')
    write('bad.txt', 'k')
    expect(run('diagram block.mjs').stdout).toContain('<h2>size</h2>')
    expect(run('diagram sizes.mjs').stdout).not.toContain('<h2>size</h2>')
    expect(run('diagram sizes.mjs --sample good.txt').stdout).toContain('<h2>size</h2>')
    expect(run('diagram sizes.mjs --sample good.txt --sample bad.txt')).toEqual(stopped(1, 'bad.txt:1:1'))
  })

  test('does not write over the grammar', () => {
    expect(run('diagram types.mjs -o ./types.mjs')).toEqual(stopped(2, 'will not write over'))
    expect(read('types.mjs')).toContain('export default')
  })
})

describe('compile', () => {
  test('writes a module that runs without code generation, and its types', () => {
    write('good.txt', '1k')
    expect(run('compile block.mjs --sample good.txt --state 5')).toEqual(stopped(0, 'Wrote block.compiled.mjs'))
    expect(read('block.compiled.d.mts')).toContain('export default function link')
    expect(read('block.compiled.mjs')).toContain('size')
    write(
      'use.mjs',
      `import { parseOrThrow } from 'fourfold'
      import link from './block.compiled.mjs'
      import grammar from './block.mjs'
      console.log(JSON.stringify(parseOrThrow(link(grammar), '2k', { state: 6 })))`,
    )
    const args = ['--disallow-code-generation-from-strings', 'use.mjs']
    expect(spawnSync(process.execPath, args, { cwd: dir, encoding: 'utf8' })).toMatchObject(printed('["2","k",6]\n'))
  })

  test('--stage takes in the do-blocks with no sample', () => {
    expect(run('compile block.mjs -o -').stdout).not.toContain('size')
    expect(run('compile block.mjs -o - --stage').stdout).toContain('size')
    expect(run('parse block.mjs --stage --state 5', '1k')).toEqual(printed('["1","k",5]\n'))
  })

  test('--check fails while the module is missing or stale, whatever its line endings', () => {
    const call = 'compile changing.mjs -o out.js'
    write('changing.mjs', read('types.mjs'))
    expect(run(`${call} --check`)).toEqual(stopped(1, 'out.js is missing'))
    run(call)
    write('out.js', read('out.js').replaceAll('\n', '\r\n'))
    expect(run(`${call} --check`)).toEqual(printed(''))
    write('changing.mjs', read('types.mjs').replace("'int'", "'out'"))
    expect(run(`${call} --check`)).toEqual(stopped(1, 'out.js is stale'))
  })
})
