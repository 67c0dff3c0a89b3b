import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'fourfold'
import { MIN_COPIED } from '../../../lib/compile/runtime/code-units.js'
import { grammarsOf } from './format-1/grammars.js'
import { watched } from './load-module.js'

const stored = (name) => watched(readFileSync(join(__dirname, `format-1/${name}.generated.js`), 'utf8'))

let warn
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})))
afterEach(() => warn.mockRestore())

describe.each(Object.entries(grammarsOf(P)))(
  'the %s module of release 0.1.0',
  (name, { grammar, samples, invalid }) => {
    test.each([...samples, ...invalid].map((input) => [input]))('runs its own code on %j', (input) => {
      const { link, calls } = stored(name)
      const result = P.parse(link(grammar), input, { state: 0 })
      expect(result).toEqual(P.parse(grammar, input, { state: 0 }))
      expect(result.ok).toBe(samples.includes(input))
      expect(calls.count).toBeGreaterThan(0)
      expect(warn).not.toHaveBeenCalled()
    })
  },
)

describe('the stored code', () => {
  const { grammar, samples } = grammarsOf(P).text
  const run = (input) => P.parse(stored('text').link(grammar), input, { state: 0 })

  test('gives the value that the release gave', () => {
    const binding = ['let', 'a', '=', undefined, ['+', { callee: 'f', args: [1] }, ['x', 'y']], undefined]
    expect(run('let a = f(1) + #2xy; say 2*3;')).toSucceedWith(['', [binding, 6], [1, undefined]])
  })

  test('recovers inside an attempt only once the input has proved invalid', () => {
    expect(run('do { 1 +; [2 3]; 4; }').errors.map(({ offset }) => offset)).toEqual([8, 13])
  })

  test.each([
    ['a text that is long enough to be copied', samples[0].repeat(Math.ceil(MIN_COPIED / samples[0].length))],
    ['nesting that it has to hand to the core', `let a = ${'f('.repeat(2000)}1${')'.repeat(2000)} + &;`],
  ])('agrees with the core on %s', (_what, input) => {
    expect(run(input)).toEqual(P.parse(grammar, input, { state: 0 }))
    expect(warn).not.toHaveBeenCalled()
  })
})
