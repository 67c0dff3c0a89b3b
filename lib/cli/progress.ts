// A line on the terminal that shows long work going on. Another thread draws it, because a parse does not yield.

import { isatty } from 'node:tty'
import { Worker } from 'node:worker_threads'

const QUIET_MS = 1000
const REDRAW_MS = 200
const MAX_LABEL = 56
const ERASE = '\r\x1b[K'

/** The cells of the memory that the threads share. `BUSY` is a lock on the terminal. */
const Cell = { BUSY: 0, SHOWN: 1, HELD_BACK: 2, LENGTH: 3, LABEL: 4 } as const

// As text, so that it needs no file of its own in any build.
const PAINTER = `
const { writeSync } = require('node:fs')
const cells = require('node:worker_threads').workerData
const began = Date.now()
setInterval(() => {
  const elapsed = Date.now() - began
  if (elapsed < ${QUIET_MS} || Atomics.compareExchange(cells, ${Cell.BUSY}, 0, 1) !== 0) return
  try {
    if (cells[${Cell.HELD_BACK}] || !cells[${Cell.LENGTH}]) return
    const label = String.fromCharCode(...cells.subarray(${Cell.LABEL}, ${Cell.LABEL} + cells[${Cell.LENGTH}]))
    writeSync(2, ${JSON.stringify(ERASE)} + label + ' (' + Math.floor(elapsed / 1000) + ' s)')
    cells[${Cell.SHOWN}] = 1
  } finally {
    Atomics.store(cells, ${Cell.BUSY}, 0)
    Atomics.notify(cells, ${Cell.BUSY})
  }
}, ${REDRAW_MS})
`

let shared: Int32Array | null = null

function locked(cells: Int32Array, work: () => void): void {
  while (Atomics.compareExchange(cells, Cell.BUSY, 0, 1) !== 0) Atomics.wait(cells, Cell.BUSY, 1, REDRAW_MS)
  try {
    work()
  } finally {
    Atomics.store(cells, Cell.BUSY, 0)
  }
}

/** Says what is going on, in ASCII of the command's own. It shows only once the command has run for a second. */
export function showProgress(label: string): void {
  if (shared === null) {
    if (!isatty(2) || process.env.TERM === 'dumb') return
    shared = new Int32Array(new SharedArrayBuffer(4 * (Cell.LABEL + MAX_LABEL)))
    // The work goes on without the line if the thread cannot draw it.
    new Worker(PAINTER, { eval: true, workerData: shared, execArgv: [] }).on('error', () => {}).unref()
  }
  const cells = shared
  const codes = Array.from(label.slice(0, MAX_LABEL), (char) => char.charCodeAt(0))
  locked(cells, () => {
    cells.set(codes, Cell.LABEL)
    cells[Cell.LENGTH] = codes.length
  })
}

/** Takes the line away for `write`. It comes back only if `mayReturn`, since it would erase an unfinished line. */
export function hideProgress(mayReturn: boolean, write: () => void = () => {}): void {
  const cells = shared
  if (cells === null) return write()
  locked(cells, () => {
    if (cells[Cell.SHOWN]) process.stderr.write(ERASE)
    cells[Cell.SHOWN] = 0
    cells[Cell.HELD_BACK] = mayReturn ? 0 : 1
    write()
  })
}

export function sizeOf(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3))
  return power === 0 ? `${bytes} B` : `${(bytes / 1000 ** power).toFixed(1)} ${' kMG'[power]}B`
}
