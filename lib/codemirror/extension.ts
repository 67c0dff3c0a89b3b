import { autocompletion } from '@codemirror/autocomplete'
import { codeFolding, defaultHighlightStyle, foldService, syntaxHighlighting } from '@codemirror/language'
import { linter } from '@codemirror/lint'
import { EditorState, type Extension, Prec, type Text } from '@codemirror/state'
import { ViewPlugin } from '@codemirror/view'
import type { Range } from '../editor/highlight/marks.js'
import { completionSource } from './completion.js'
import { diagnosticOf } from './diagnostics.js'
import { type Service, textOf } from './service.js'
import { type Folds, type TagsByName, Viewport } from './viewport.js'

/** In milliseconds: how long the typing must pause before errors are looked for and repaired. */
const LINT_DELAY = 300

/** In characters: how much is scanned at a time for folds that are not on view, as when all are folded. */
const FOLD_WINDOW = 20_000

/** `foldsIn` is for a service that can answer at once. Without it, only lines on view can be folded. */
export function extensionOf(
  service: Service,
  byName: TagsByName,
  foldsIn?: (text: string, range: Range) => readonly Range[],
): Extension {
  const onView = new WeakMap<Text, Folds>()
  const offView = new WeakMap<Text, Folds>()
  const plugin = ViewPlugin.define(
    (view) => new Viewport(view, service, byName, ({ doc }, folds) => onView.set(doc, folds)),
    { decorations: ({ decorations }) => decorations },
  )

  function foldOf({ doc }: EditorState, start: number, end: number): Range | null {
    let known = [onView.get(doc), offView.get(doc)].find((folds) => folds && folds.from <= start && end <= folds.to)
    if (known === undefined && foldsIn !== undefined) {
      const range = { from: start, to: Math.min(doc.length, end + FOLD_WINDOW) }
      offView.set(doc, (known = { ...range, folds: foldsIn(textOf(doc), range) }))
    }
    return known?.folds.find(({ from, to }) => from >= start && from <= end && to > end) ?? null
  }

  const languageData = [{ autocomplete: completionSource(service) }]
  return [
    // Before the fold gutter, which asks for what this finds.
    Prec.high(plugin),
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
    linter(
      async (view) => {
        const text = textOf(view.state.doc)
        const problems = await service.problems(text)
        if (problems.length > 0) view.plugin(plugin)?.refresh()
        return problems.map((problem) => diagnosticOf(problem, text))
      },
      { delay: LINT_DELAY },
    ),
    autocompletion(),
    EditorState.languageData.of(() => languageData),
    codeFolding(),
    foldService.of(foldOf),
  ]
}
