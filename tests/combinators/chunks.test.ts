import * as P from 'fourfold'
import calculator from '../../examples/calculator/grammar.js'
import outline from '../../examples/python-outline/grammar.js'
import { depthFirstEngines } from '../support/engines.js'
import { blocks, NESTINGS } from './blocks.js'
import { bracketed } from './table.js'

const group = P.recover(P.between(P.char('['), P.char(']'), P.many(P.lazy(() => group))), {
  brackets: [[P.char('['), P.char(']')]],
  fallback: '?',
})
const statement = P.recover(P.seq(P.letter, P.digit, P.char(';')), { until: P.char(';'), fallback: '?' })

const CASES = [
  ['layout', blocks(P.memo), [...NESTINGS.map(([input]) => input), 'a:\n    b\n  c']],
  ['operators', bracketed, ['p**~q*r', 'a+b<c=d']],
  ['recovery past brackets', group, ['[[[x]😀][]y]', '[[[']],
  ['recovery inside attempt', P.many(P.firstOf(statement, P.string('a+;'))), ['a+;b?;a+;c!;d1;']],
  ['the calculator', calculator, ['let x = 1.5e1; x != 3!\r\nletter # a;b\n1 <\n']],
  ['the Python outline', outline, ['class A:\r\n\tdef b(): f"{x["("]}"\n\n\tx = """\n"""\nasync def c(): (']],
]

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  test.each(CASES)('%s gives the same result however the input is cut', async (_what, parser, inputs) => {
    const grammar = engine(parser)
    for (const input of inputs) {
      const whole = P.parse(parser, input)
      expect(await P.parseStream(grammar, input.split(''))).toEqual(whole)
      for (let cut = 0; cut <= input.length; cut++)
        expect(await P.parseStream(grammar, [input.slice(0, cut), input.slice(cut)])).toEqual(whole)
    }
  })

  test('offsets count from the start of the stream, long after it is gone', async () => {
    const line = bracketed.thenSkip(P.char('\n'))
    const chunks = [...Array(1000).fill('a+b+c+d+e\n'), 'a<b<c\n']
    let last
    for await (const result of P.parseEach(engine(line), chunks)) last = result
    expect(last.error).toMatchObject({ offset: 10_003, line: 1001, column: 4 })
  })

  test('a block keeps its indentation on a line longer than a window', async () => {
    const input = `${'a'.repeat(5000)}: b\n${' '.repeat(5002)}c`
    const chunks = input.match(/[^]{1,100}/g)
    expect(await P.parseStream(engine(blocks()), chunks)).toSucceedWith(`${'a'.repeat(5000)}[b, c]`)
  })
})
