import { autocompletion } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { foldGutter, foldKeymap, syntaxHighlighting } from '@codemirror/language'
import { lintKeymap } from '@codemirror/lint'
import { search, searchKeymap } from '@codemirror/search'
import { EditorState } from '@codemirror/state'
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from '@codemirror/view'
import { classHighlighter } from '@lezer/highlight'
import { extensionOf } from '../../codemirror/extension.js'
import type { Service } from '../../codemirror/service.js'
import { scanned } from '../../codemirror/viewport.js'
import type { Range } from '../../editor/highlight/marks.js'
import { type Client, Superseded } from './client.js'
import { byId, element } from './dom.js'

/** With few cores, a worker that starts at once competes with the drawing of the key that was just typed. */
const afterFrame = (): Promise<void> => new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)))

const serviceOf = (client: Client): Service => ({
  scan: (text, ranges) =>
    afterFrame()
      .then(() => client.ask('scan', text, ranges))
      .catch(() => ({ tokens: [], folds: [], failedAt: 0 })),
  complete: (text, offset) => client.ask('complete', text, offset).catch(() => []),
  problems: (text) =>
    client
      .ask('problems', text)
      .catch((error: Error) =>
        error instanceof Superseded ? [] : [{ from: 0, to: 0, severity: 'error', message: error.message }],
      ),
})

export function createEditor(
  client: Client,
  keepsCrlf: boolean,
  listener: (update: ViewUpdate) => void,
  doc: string,
): EditorView {
  return new EditorView({
    parent: byId('editor'),
    doc,
    extensions: [
      // A carriage return in a sample is then a character, and reaches the grammar.
      EditorState.lineSeparator.of('\n'),
      keepsCrlf ? [] : EditorView.clipboardInputFilter.of((text) => text.replaceAll('\r\n', '\n')),
      EditorView.contentAttributes.of({ 'aria-label': 'Text to parse' }),
      placeholder('Type here, or press Ctrl-Space to see what may come.'),
      lineNumbers(),
      foldGutter({
        markerDOM: (isOpen) => element('span', isOpen ? 'fold open' : 'fold'),
        foldingChanged: ({ transactions }) => transactions.some(({ effects }) => effects.some((e) => e.is(scanned))),
      }),
      history(),
      search(),
      drawSelection(),
      highlightActiveLine(),
      highlightSpecialChars(),
      syntaxHighlighting(classHighlighter),
      autocompletion({ icons: false }),
      keymap.of([...defaultKeymap, ...historyKeymap, ...foldKeymap, ...lintKeymap, ...searchKeymap]),
      extensionOf(serviceOf(client), new Map()),
      EditorView.updateListener.of(listener),
    ],
  })
}

/** The user event of a selection that a panel has made. */
export const FROM_PANEL = 'select.panel'

/** Selects a range, less the blanks at its end. It may be that of an older text. */
export function select(view: EditorView, range: Range): void {
  const { doc } = view.state
  const from = Math.min(range.from, doc.length)
  const to = from + doc.sliceString(from, Math.min(range.to, doc.length)).trimEnd().length
  view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true, userEvent: FROM_PANEL })
}
