// The panels that only show an answer: the trace, the readings, the diagrams and lint's findings.

import type { EditorView } from '@codemirror/view'
import { textOf } from '../../codemirror/service.js'
import { visible } from '../../core/errors/visible.js'
import { counted } from '../../tools/counted.js'
import { describeUnseen, placeOf } from '../../tools/lint/places.js'
import type { Client } from './client.js'
import { button, element, note } from './dom.js'
import { select } from './editor.js'
import { Panel, setBadge } from './tabs.js'

/** One that the keyboard can scroll. */
function report(id: string, make: () => Promise<Node[]>): Panel {
  const panel = new Panel(id, () => make().then((nodes) => () => nodes))
  panel.element.tabIndex = 0
  return panel
}

function traceLine(line: string): Node {
  const at = line.search(/[✓✗]/)
  if (at < 0) return element('span', '', `${line}\n`)
  const ending = element('span', line[at] === '✓' ? 'matched' : 'missed', line.slice(at))
  return element('span', '', line.slice(0, at), ending, '\n')
}

export const tracePanel = (client: Client, view: EditorView): Panel =>
  report('trace', async () => {
    const { doc, selection } = view.state
    const { head } = selection.main
    const line = doc.lineAt(head)
    const place = `${line.number}:${head - line.from + 1}`
    const trace = await client.ask('trace', textOf(doc), head)
    if (trace === '')
      return [note(`No named rule was tried at the cursor, ${place}. The trace ends at the first error, if any.`)]
    return [
      note(`The named rules that were tried at the cursor, ${place}.`),
      element('pre', '', ...trace.split('\n').map(traceLine)),
    ]
  })

export const readingsPanel = (client: Client, view: EditorView): Panel =>
  report('readings', async () => {
    const { count, places, values } = await client.ask('readings', textOf(view.state.doc))
    setBadge('readings', count > 999n ? '999+' : count > 1n ? String(count) : '')
    const cards = values.map((value) => element('pre', 'card', value))
    if (count === 0n) return [note('Breadth-first, the text has no reading.'), ...cards]
    if (count === 1n) return [note('The text has exactly one reading, so it is not ambiguous.')]
    const links = places.map((place) => {
      const words = `Line ${place.line}, ${placeOf(place.rule)}: ${place.readings} ways`
      return element(
        'li',
        '',
        button('', () => select(view, place), words),
      )
    })
    const shown = count > values.length ? ` Here are the first ${values.length}.` : ''
    return [
      note(`The text has ${counted(count, 'reading')}. They part ways here:`),
      element('ul', 'places', ...links),
      note(`The parallel engine picks the first.${shown}`),
      ...cards,
    ]
  })

export function diagramsPanel(client: Client): Panel {
  const panel = report('diagrams', async () => {
    // `diagram` has escaped what came from the grammar.
    const page = new DOMParser().parseFromString(await client.ask('diagrams'), 'text/html')
    const sections = [...page.querySelectorAll('section')]
    const index = element(
      'details',
      '',
      element('summary', '', counted(sections.length, 'diagram')),
      page.querySelector('nav')!,
    )
    return [index, ...sections, page.querySelector('footer > p')!]
  })
  // Following the link would add to the history, and scroll the whole page.
  panel.element.addEventListener('click', (event) => {
    const link = (event.target as Element).closest('a')?.getAttribute('href')
    if (!link) return
    event.preventDefault()
    const section = panel.element.querySelector<HTMLElement>(link)!
    section.tabIndex = -1
    section.focus({ preventScroll: true })
    panel.element.scrollTop = section.offsetTop
  })
  return panel
}

export const lintPanel = (client: Client): Panel =>
  report('lint', async () => {
    const { findings, unseen } = await client.ask('lint')
    setBadge('lint', findings.length === 0 ? '' : String(findings.length))
    const cards = findings.map(({ kind, rule, message, mend }) =>
      element(
        'div',
        'card',
        element('h3', '', `${kind} ${placeOf(rule)}`),
        element('p', '', visible(message)),
        element('p', '', visible(mend)),
      ),
    )
    const gaps = unseen.map((part) => element('li', '', describeUnseen(part)))
    return [
      note(
        findings.length === 0
          ? 'Lint has found no mistake in the grammar.'
          : `Lint has ${counted(findings.length, 'finding')}.`,
      ),
      ...cards,
      ...(gaps.length === 0
        ? []
        : [
            note('These parts build parsers as they run, so it could not see all of them:'),
            element('ul', 'places', ...gaps),
          ]),
    ]
  })
