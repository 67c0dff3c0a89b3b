import { foldable } from '@codemirror/language'
import { EditorState } from '@codemirror/state'
import { tags } from '@lezer/highlight'
import * as P from 'fourfold'
import { languageSupport } from 'fourfold/codemirror'

const symbol = P.symbol(P.spaces)
const item = P.rule('item', () => symbol('x'))
const list = P.between(symbol('['), symbol(']'), P.many(item))

const extensions = [languageSupport(list, { tags: { item: [tags.atom, tags.strong] } })]
console.log(JSON.stringify(foldable(EditorState.create({ doc: '[\n  x\n]', extensions }), 0, 1)))

export const wrongCalls = () => [
  // @ts-expect-error A tag is no string.
  languageSupport(list, { tags: { item: 'atom' } }),
  // @ts-expect-error The grammar needs a state.
  languageSupport(P.getState<number>()),
]
