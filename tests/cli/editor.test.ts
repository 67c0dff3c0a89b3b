import { printed, project, stopped } from './project.js'

const { read, run } = project({
  'lists.mjs': `
    const symbol = P.symbol(P.spaces)
    const number = P.rule('number', () => P.lexeme(P.spaces)(P.natural))
    const list = P.rule('list', () => P.between(symbol('['), symbol(']'), P.sepBy(item, symbol(','))))
    const item = P.choice(number, list, P.between(symbol('('), symbol(')'), symbol('!')))
    export default list`,
  'never.mjs': `export default P.filter(P.natural, (n) => n === 123456789012, 'not the one')`,
  'bytes.mjs': `export default P.uint8`,
})

describe('parse --repair', () => {
  test('prints every error with its fix, and the value after the fixes', () => {
    const { status, stdout, stderr } = run('parse lists.mjs --repair', '[(!, 1, 2, 3 4, 5, 6, \x1b 7]')
    expect([status, stdout]).toEqual([1, '["!",1,2,3,4,5,6,7]\n'])
    expect(stderr.split('\n').filter((line) => line.startsWith('<stdin>'))).toEqual([
      '<stdin>:1:4: unexpected ","; expected ")"; inserting it',
      '<stdin>:1:14: unexpected "4"; expected "," or "]"; inserting ","',
      expect.stringMatching(/^<stdin>:1:23: .*; deleting "\\u001b"$/),
    ])
    expect(stderr).not.toContain('\x1b')
  })

  test('is a plain parse of valid input', () => {
    expect(run('parse lists.mjs --repair', '[1]')).toEqual(printed('[1]\n'))
  })

  test('says so where it finds no fix', () => {
    expect(run('parse never.mjs --repair', '')).toEqual(stopped(1, 'found no fix'))
  })
})

describe('parse --tree', () => {
  test.each(['compiled', 'parallel'])('prints a line for each named match, on the %s engine', (engine) => {
    const tree = 'root 0..8\n  list 0..8\n    number 1..2 "1"\n    list 4..7\n      number 5..6 "2"\n'
    expect(run(`parse lists.mjs --tree --engine ${engine}`, '[1, [2]]')).toEqual(printed(tree))
  })

  test('prints the tree of broken input, and rejects it', () => {
    expect(run('parse lists.mjs --tree --repair', '[1')).toEqual({
      status: 1,
      stdout: 'root 0..2\n  list 0..2\n    number 1..2 "1"\n    error 2..2\n',
      stderr: expect.stringContaining('inserting "]"'),
    })
  })
})

describe('generate', () => {
  test('writes a text that parses, the same for the same seed', () => {
    const { stdout } = run('generate lists.mjs --seed 7')
    expect(run('parse lists.mjs', stdout).status).toBe(0)
    expect(run('generate lists.mjs --seed 7 -o made.txt').status).toBe(0)
    expect(read('made.txt')).toBe(stdout)
    const texts = run('generate lists.mjs --seed 6 --count 3').stdout.trim().split('\n')
    expect([new Set(texts).size, JSON.parse(texts[1])]).toEqual([3, stdout])
  })

  test('says what it cannot get past', () => {
    expect(run('generate never.mjs')).toEqual(stopped(2, 'not the one'))
  })
})

test.each([
  ['generate lists.mjs --size big', '--size is a whole number from 0 to 100000, but got "big"'],
  ['generate bytes.mjs', 'the grammar reads bytes'],
  ['parse bytes.mjs --tree', 'the grammar reads bytes'],
  ['parse lists.mjs --repair --each', '--repair and --each cannot be used together'],
])('%s is refused', (call, message) => {
  expect(run(call)).toEqual(stopped(2, message))
})
