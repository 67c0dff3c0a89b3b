// What needs no DOM. tests/browser/codemirror.test.ts has the rest.

import { CompletionContext } from '@codemirror/autocomplete'
import { foldable } from '@codemirror/language'
import { EditorState } from '@codemirror/state'
import { tags } from '@lezer/highlight'
import * as P from 'fourfold'
import { languageSupport } from 'fourfold/codemirror'
import javascript from '../../examples/javascript/grammar.js'
import json from '../../examples/json/grammar.js'
import { diagnosticOf } from '../../lib/codemirror/diagnostics.js'
import { Session } from '../../lib/editor/session.js'

const stateOf = (parser, doc, options?) => EditorState.create({ doc, extensions: languageSupport(parser, options) })

function completions(parser, doc, explicit, options?) {
  const state = stateOf(parser, doc, options)
  const [source] = state.languageDataAt('autocomplete', doc.length)
  return source(new CompletionContext(state, doc.length, explicit))
}

describe('completion', () => {
  test('a word that is being typed gets the literals that begin so', async () => {
    expect(await completions(json, '[1, tr', false)).toMatchObject({ from: 4, options: [{ label: 'true' }] })
  })

  test('it opens by itself only in a word', async () => {
    expect(await completions(json, '[1, ', false)).toBe(null)
  })

  test('on request it has signs and labels too', async () => {
    const { from, options } = await completions(json, '[1, ', true)
    expect([from, options.map(({ label }) => label).join(' ')]).toEqual([4, 'false null true " [ { number string'])
  })

  test('literals that begin at different places replace the right text', async () => {
    const parser = P.choice(P.string('<in>'), P.seq(P.char('<'), P.string('if')))
    const { from, options } = await completions(parser, '<i', false)
    expect([from, ...options.map(({ label, displayLabel }) => [label, displayLabel])]).toEqual([
      0,
      ['<in>', '<in>'],
      ['<if', 'if'],
    ])
  })

  test('the state reaches the grammar', async () => {
    const { options } = await completions(P.getState().chain(P.string), 'he', false, { state: 'hello' })
    expect(options).toMatchObject([{ label: 'hello' }])
  })
})

test('any line can be folded, with no view', () => {
  const state = stateOf(javascript, `${'a = 1\n'.repeat(9000)}if (a) {\n  b\n}`)
  const { from, to } = state.doc.line(9001)
  expect([foldable(state, 0, 5), foldable(state, from, to)]).toEqual([null, { from: to, to: state.doc.length - 1 }])
})

describe('a fix', () => {
  const text = '[1, 2]  ]'
  const [problem] = new Session(json).problems(text)

  function after(doc, place) {
    const view = {
      state: EditorState.create({ doc }),
      dispatch: (spec) => (view.state = view.state.update(spec).state),
    }
    diagnosticOf(problem, text).actions[0].apply(view, place, place + 1)
    return view.state.doc.toString()
  }

  test('makes the text valid, also once that has moved', () => {
    expect(P.parse(json, after(text, 8)).ok).toBe(true)
    expect(after(`  ${text}`, 10)).toBe(`  ${after(text, 8)}`)
  })

  test('does nothing once its own text has changed', () => {
    expect(problem.fix.edits).toEqual([{ from: 8, to: 9, insert: '' }])
    expect(after('[1, 2]  x', 8)).toBe('[1, 2]  x')
  })
})

test('a grammar that throws gives no folds and no completions', async () => {
  const parser = P.succeed(0).map(() => JSON.parse('{'))
  expect(foldable(stateOf(parser, '{\n}'), 0, 1)).toBe(null)
  expect((await completions(parser, 'a', true)).options).toEqual([])
})

test.each([
  ['a name for a tag', json, { tags: { value: 'keyword' } }, 'The tag for "value" must come from @lezer/highlight'],
  ['a modifier for a tag', json, { tags: { value: tags.function } }, 'The tag for "value" must come from'],
  ['a Map of tags', json, { tags: new Map() }, 'tags must be an object'],
  ['a wrong budget', json, { budget: -1 }, 'budget must be'],
  ['no parser', undefined, {}, /parser/],
])('%s is refused', (_name, parser, options, message) => {
  expect(() => languageSupport(parser, options)).toThrow(message)
})
