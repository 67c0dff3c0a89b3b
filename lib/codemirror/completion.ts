import { type Completion as Option, type CompletionSource, snippet } from '@codemirror/autocomplete'
import type { Completion } from '../editor/completions.js'
import { isWordCharacter } from '../editor/repair/tokens.js'
import { type Service, textOf } from './service.js'

const WORD = /^[\p{L}\p{N}\p{M}_$]+$/u

/** Among those that begin at one place: words, then signs, then labels. */
const rankOf = ({ kind, text }: Completion): number => (kind === 'label' ? 2 : isWordCharacter(text[0]) ? 0 : 1)

/** CodeMirror wants one start for all options, so a literal that begins later takes the text up to it along. */
function optionOf({ text: item, from, kind }: Completion, start: number, text: string): Option {
  if (kind === 'literal')
    return {
      label: text.slice(start, from) + item,
      displayLabel: item.trim() === '' ? JSON.stringify(item) : item,
      type: isWordCharacter(item[0]) ? 'keyword' : 'text',
    }
  const placeholder = snippet(`\${${item.replace(/[{}\n]/g, ' ')}}`)
  return {
    label: item,
    type: 'variable',
    detail: 'to fill in',
    apply: (view, option, _start, cursor) => placeholder(view, option, cursor, cursor),
  }
}

/** While a word is typed it offers the literals that begin so. On request it offers all that may come, labels too. */
export const completionSource =
  (service: Service): CompletionSource =>
  async ({ state, pos, explicit }) => {
    const text = textOf(state.doc)
    if (!explicit && !isWordCharacter(text[pos - 1])) return null
    const found = (await service.complete(text, pos)).filter(({ kind, from }) =>
      kind === 'label' ? explicit && from === pos : explicit || from < pos,
    )
    const start = Math.min(explicit ? pos : pos - 1, ...found.map(({ from }) => from))
    const options = found
      .sort((a, b) => a.from - b.from || rankOf(a) - rankOf(b))
      .map((completion) => optionOf(completion, start, text))
    // An empty answer is kept too, or each letter of a name would ask again.
    return explicit ? { from: start, options, filter: false } : { from: start, options, validFor: WORD }
  }
