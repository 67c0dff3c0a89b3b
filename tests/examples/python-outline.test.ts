import * as P from 'fourfold'
import outline from '../../examples/python-outline/grammar.js'
import { hasPython, standardLibrary } from '../../examples/python-outline/reference.js'
import { depthFirstEngines } from '../support/engines.js'

const shown = (definitions) =>
  definitions
    .map(
      ({ kind, name, line, children }) =>
        `${kind} ${name}:${line}${children.length > 0 ? ` [${shown(children)}]` : ''}`,
    )
    .join(', ')

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const grammar = engine(outline)

  test.each([
    ['', ''],
    ['# def a():\n', ''],
    [
      'class A:\n  def b(self):\n    def c(): pass\n  async def d(): ...\ndef e(): 1',
      'class A:1 [def b:2 [def c:3], async def d:4], def e:5',
    ],
    [
      '@decorated\ndef a():\r\n\tif x:\r\n\t\tclass B: pass\r\n# note\r\n\tdef c(): pass',
      'def a:2 [class B:4, def c:6]',
    ],
    ['define = classes = 1\nasync for a in b:\n  def c(): pass', 'def c:3'],
    ['def \\\n a(x,\ny=")"):\n  z = 1 + \\\n2\n  def b(): pass', 'def a:1 [def b:6]'],
    ['"""\ndef a():\n\\""""\nx = r\'\\\'\', "#", \'\\\ndef b():\'\ndef c(): pass', 'def c:6'],
    ['x = [ # ]\n]\ndef ﬁn(): pass', 'def fin:3'],
    ['x = f"{y["("]:\'>{w}} {{" rf\'\\{z:#x}\' if"{" else f"{\n1 # }\n}"\ndef a(): pass', 'def a:4'],
  ])('%j has the outline %j', (input, wanted) => {
    expect(shown(P.parseOrThrow(grammar, input))).toBe(wanted)
  })

  test('what would hide the structure is an error', () => {
    expect(P.parse(grammar, 'if a:\n    b\n  c')).toFailAt(14, [
      'end of input',
      'indentation of 0',
      'indentation of 4',
      'indentation of more than 4',
    ])
    expect(P.parse(grammar, 'def (): pass')).toFailAt(4, ['identifier'])
    expect(P.parse(grammar, 'a)')).toFailAt(1, ['end of input', 'end of line'])
    const { error } = P.parse(grammar, 'a = [1,\n  "b\n]')
    expect(error).toMatchObject({
      line: 2,
      expected: ['"\\""'],
      context: [{ name: 'string' }, { name: 'bracket', line: 1 }],
    })
  })
})

const withPython = hasPython() ? test : test.skip

withPython("it agrees with Python's ast on a sample of the standard library", () => {
  const files = standardLibrary(100).filter(({ text }) => text.length < 30_000)
  expect(files.length).toBeGreaterThan(0)
  for (const [, engine] of depthFirstEngines) {
    const grammar = engine(outline)
    for (const { path, text, outline: wanted } of files)
      expect(P.parseOrThrow(grammar, text, { source: path })).toEqual(wanted)
  }
})
