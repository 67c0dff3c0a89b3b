import type { Action, Diagnostic } from '@codemirror/lint'
import type { Problem } from '../editor/problems.js'

function actionOf({ from: place, fix }: Problem, text: string): Action {
  const { title, edits } = fix!
  const [low, high] = [Math.min(place, edits[0]!.from), Math.max(place, edits.at(-1)!.to)]
  const around = text.slice(low, high)
  return {
    name: title,
    // CodeMirror moves a diagnostic as the text is edited. Its fix moves with it, unless that text itself has changed.
    apply(view, from) {
      const shift = from - place
      const { doc } = view.state
      if (low + shift < 0 || high + shift > doc.length || doc.sliceString(low + shift, high + shift) !== around) return
      const changes = edits.map((edit) => ({ ...edit, from: edit.from + shift, to: edit.to + shift }))
      view.dispatch({ changes, userEvent: 'input.fix' })
    },
  }
}

export function diagnosticOf(problem: Problem, text: string): Diagnostic {
  const { from, to, severity, message, fix } = problem
  return { from, to, severity, message, actions: fix === undefined ? [] : [actionOf(problem, text)] }
}
