import { setDiagnosticsEffect } from '@codemirror/lint'
import type { ViewUpdate } from '@codemirror/view'
import type { Contents } from '../protocol.js'
import { Client } from './client.js'
import { byId } from './dom.js'
import { createEditor, FROM_PANEL } from './editor.js'
import { Engines } from './engines.js'
import { showProblems } from './problems.js'
import { diagramsPanel, lintPanel, readingsPanel, tracePanel } from './reports.js'
import { setUpSamples } from './samples.js'
import { setBadge, setUpTabs } from './tabs.js'
import { Tree } from './tree.js'

/** In milliseconds: how long the typing, or the cursor, must rest before the panels follow. */
const AFTER_EDIT = 350
const AFTER_MOVE = 60

const contents = JSON.parse(byId('contents').textContent) as Contents

// Two workers, so that a slow engine or a long trace never holds up the editor.
const editing = new Client(contents, true)
const running = new Client(contents)

const view = createEditor(editing, contents.keepsCrlf, onUpdate, contents.samples[0]?.text ?? '')
const tree = new Tree(editing, view)
const engines = new Engines(running, view, () => void readings.refresh(true))
const trace = tracePanel(running, view)
const readings = readingsPanel(running, view)
const lint = lintPanel(running)
const noteEdit = setUpSamples(contents.samples, running, view)

let timer: ReturnType<typeof setTimeout> | undefined
let isEdited = false
let isMovedByUser = false

function catchUp(): void {
  if (isEdited) {
    void engines.run()
    setBadge('readings', '')
    readings.invalidate()
  }
  if (isEdited || isMovedByUser) tree.followCursor(isEdited)
  trace.invalidate()
  isEdited = isMovedByUser = false
}

function onUpdate({ docChanged, selectionSet, transactions }: ViewUpdate): void {
  if (transactions.some(({ effects }) => effects.some((effect) => effect.is(setDiagnosticsEffect)))) showProblems(view)
  if (!docChanged && !selectionSet) return
  if (docChanged) noteEdit()
  isEdited ||= docChanged
  isMovedByUser = !transactions.some((transaction) => transaction.isUserEvent(FROM_PANEL))
  clearTimeout(timer)
  timer = setTimeout(catchUp, isEdited ? AFTER_EDIT : AFTER_MOVE)
}

void engines.run().then(() => lint.refresh(true))
setUpTabs([tree.panel, engines.panel, trace, readings, diagramsPanel(running), lint], tree.panel)
byId('show-licences').addEventListener('click', () => byId<HTMLDialogElement>('licences').showModal())
