import { isolateHistory } from '@codemirror/commands'
import type { EditorView } from '@codemirror/view'
import { visible } from '../../core/errors/visible.js'
import type { Sample } from '../protocol.js'
import { type Client, Superseded } from './client.js'
import { byId } from './dom.js'

/**
 * The list of samples, and the button for a random text. What either replaces can be got back by undoing.
 * Gives a function to call after each edit, so that the edited sample can be picked afresh.
 */
export function setUpSamples(samples: readonly Sample[], client: Client, view: EditorView): () => void {
  const list = byId<HTMLSelectElement>('samples')
  const other = Object.assign(new Option(''), { disabled: true, hidden: true })
  list.append(...samples.map(({ name }) => new Option(visible(name))), other)
  list.hidden = samples.length === 0

  const load = (insert: string): void =>
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: isolateHistory.of('full'),
    })

  list.addEventListener('change', () => {
    const index = list.selectedIndex
    load(samples[index]!.text)
    other.text = ''
    list.selectedIndex = index
  })
  byId('random').addEventListener('click', async () => {
    try {
      load(await client.ask('generate', Math.floor(Math.random() * 2 ** 32)))
      Object.assign(other, { text: 'Samples…', selected: true })
    } catch (error) {
      const textContent = `No random input. ${(error as Error).message}`
      if (!(error instanceof Superseded)) Object.assign(byId('verdict'), { className: 'error', textContent })
    }
  })
  return () => void (other.selected || Object.assign(other, { text: `${list.value}, edited`, selected: true }))
}
