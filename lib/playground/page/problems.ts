import { type Diagnostic, forEachDiagnostic } from '@codemirror/lint'
import type { EditorView } from '@codemirror/view'
import { counted } from '../../tools/counted.js'
import { button, byId, element, note } from './dom.js'
import { select } from './editor.js'

const MAX_LISTED = 50

function itemOf(view: EditorView, diagnostic: Diagnostic, start: number): HTMLElement {
  // The text may be edited before the click, so the place is looked up then.
  const atPlace = (action: (from: number, to: number) => void) => (): void => {
    forEachDiagnostic(view.state, (other, from, to) => other === diagnostic && action(from, to))
    view.focus()
  }
  const line = view.state.doc.lineAt(start)
  const place = element('span', 'place', `${line.number}:${start - line.from + 1}`)
  const fixes = (diagnostic.actions ?? []).map(({ name, apply }) =>
    button(
      'fix',
      atPlace((from, to) => (select(view, { from, to: from }), apply(view, from, to))),
      name,
    ),
  )
  const problem = button(
    'problem',
    atPlace((from, to) => select(view, { from, to })),
    place,
    diagnostic.message,
  )
  return element('li', diagnostic.severity, problem, ...fixes)
}

export function showProblems(view: EditorView): void {
  const found: [Diagnostic, number][] = []
  forEachDiagnostic(view.state, (diagnostic, from) => found.push([diagnostic, from]))
  const counts = (['error', 'warning'] as const)
    .map((kind) => [found.filter(([{ severity }]) => severity === kind).length, kind] as const)
    .filter(([count]) => count > 0)
  const verdict = byId('verdict')
  verdict.className = counts[0]?.[1] ?? 'valid'
  verdict.textContent = counts.map(([count, kind]) => counted(count, kind)).join(' and ') || '✓ No errors'
  const rest = found.length > MAX_LISTED ? [element('li', '', note(`and ${found.length - MAX_LISTED} more`))] : []
  byId('problem-list').replaceChildren(...found.slice(0, MAX_LISTED).map((pair) => itemOf(view, ...pair)), ...rest)
}
