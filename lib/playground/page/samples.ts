import { isolateHistory } from '@codemirror/commands'
import type { EditorView } from '@codemirror/view'
import { visible } from '../../core/errors/visible.js'
import type { Sample } from '../protocol.js'
import { type Client, Superseded } from './client.js'
import { byId } from './dom.js'

/** The list of samples, and the button for a random text. What either replaces can be got back by undoing. */
export function setUpSamples(samples: readonly Sample[], client: Client, view: EditorView): void {
  const list = byId<HTMLSelectElement>('samples')
  const other = Object.assign(new Option('Samples…'), { disabled: true, hidden: true })
  list.append(...samples.map(({ name }) => new Option(visible(name))), other)
  list.hidden = samples.length === 0

  const load = (insert: string): void =>
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: isolateHistory.of('full'),
    })

  list.addEventListener('change', () => load(samples[list.selectedIndex]!.text))
  byId('random').addEventListener('click', async () => {
    try {
      load(await client.ask('generate', Math.floor(Math.random() * 2 ** 32)))
      other.selected = true
    } catch (error) {
      if (!(error instanceof Superseded))
        Object.assign(byId('verdict'), {
          className: 'error',
          textContent: `No random input. ${(error as Error).message}`,
        })
    }
  })
}
