// The switch between the engines, and the value that the chosen one gives.

import { EditorState } from '@codemirror/state'
import { Decoration, EditorView, MatchDecorator, ViewPlugin } from '@codemirror/view'
import { textOf } from '../../codemirror/service.js'
import { editBetween } from '../../editor/difference.js'
import { type EngineName, ENGINES, type Outcome } from '../protocol.js'
import { type Client, Stopped, Superseded } from './client.js'
import { byId, element, note } from './dom.js'
import { Panel } from './tabs.js'

/** In characters. A longer text is run only on the engine that is chosen. */
const MAX_COMPARED = 20_000

const JSON_TOKENS = new MatchDecorator({
  regexp: /("(?:[^"\\]|\\.)*")(:)?|-?\d[\d.e+-]*|true|false|null/g,
  decoration: ([, quoted, colon]) =>
    Decoration.mark({ class: colon ? 'tok-propertyName' : quoted ? 'tok-string' : 'tok-number' }),
})

const VIEWER = [
  EditorState.readOnly.of(true),
  EditorView.contentAttributes.of({ 'aria-label': 'Value' }),
  ViewPlugin.define(
    (view) => ({
      marks: JSON_TOKENS.createDeco(view),
      update(update) {
        this.marks = JSON_TOKENS.updateDeco(update, this.marks)
      },
    }),
    { decorations: ({ marks }) => marks },
  ),
]

function durationOf(milliseconds: number): string {
  const [amount, unit] =
    milliseconds < 1
      ? [milliseconds * 1000, 'µs']
      : milliseconds < 1000
        ? [milliseconds, 'ms']
        : [milliseconds / 1000, 's']
  return `${Number(amount.toPrecision(2))} ${unit}`
}

function showTime(engine: EngineName, text: string, failure = ''): void {
  const time = byId(`time-${engine}`)
  time.textContent = text
  time.classList.toggle('failed', failure !== '')
  time.parentElement!.title = failure
}

export class Engines {
  readonly panel = new Panel('value', () => this.load())
  private readonly box = element('div', 'viewer')
  private readonly viewer = new EditorView({ parent: this.box, extensions: VIEWER })
  private chosen: EngineName = 'compiled'
  private outcome: Promise<Outcome> | undefined
  private text: string | undefined
  /** These are not run again until they are chosen, since each would hold up the others. */
  private readonly stopped = new Set<EngineName>()

  constructor(
    private readonly client: Client,
    private readonly view: EditorView,
    /** Called when a short text has been parsed breadth-first, where it may have several readings. */
    private readonly onBreadthFirst: () => void,
  ) {
    byId('engines').addEventListener('change', ({ target }) => {
      this.chosen = (target as HTMLInputElement).value as EngineName
      void this.run()
    })
  }

  async run(): Promise<void> {
    const text = textOf(this.view.state.doc)
    const others = text === this.text ? [] : ENGINES.filter((engine) => engine !== this.chosen)
    this.text = text
    for (const engine of others) showTime(engine, '–')
    const outcome = (this.outcome = this.timed(text, this.chosen, true))
    this.panel.invalidate()
    const ending = await outcome.catch((error: Error) => error)
    if (ending instanceof Stopped || text.length > MAX_COMPARED) return
    if ('ok' in ending && ending.ok && (ending.isBreadthFirst || this.chosen === 'parallel')) this.onBreadthFirst()
    for (const engine of others) {
      if (this.outcome !== outcome) return
      if (!this.stopped.has(engine)) await this.timed(text, engine, false).catch(() => {})
    }
  }

  private async timed(text: string, engine: EngineName, wantsOutput: boolean): Promise<Outcome> {
    const show = (time: string, failure: string): unknown => text === this.text && showTime(engine, time, failure)
    try {
      const outcome = await this.client.ask('run', text, engine, wantsOutput)
      this.stopped.delete(engine)
      show(`${outcome.ok ? '' : '✗ '}${durationOf(outcome.milliseconds)}`, outcome.ok ? '' : 'It rejects the text.')
      return outcome
    } catch (error) {
      if (error instanceof Stopped) this.stopped.add(engine)
      if (!(error instanceof Superseded)) show(error instanceof Stopped ? 'stopped' : 'threw', (error as Error).message)
      throw error
    }
  }

  private async load(): Promise<() => Node[]> {
    const { chosen, viewer } = this
    const { ok, output, milliseconds, isBreadthFirst } = await this.outcome!
    const remark =
      isBreadthFirst && chosen !== 'parallel' ? ' The grammar is in parallel(), so it still ran breadth-first.' : ''
    const summary = note(
      `The ${chosen} engine ${ok ? 'parsed' : 'rejected'} the text in ${durationOf(milliseconds)}.${remark}`,
    )
    return () => {
      if (!ok) return [summary, element('pre', '', output)]
      viewer.dispatch({ changes: editBetween(viewer.state.doc.toString(), output) })
      return [summary, this.box]
    }
  }
}
