// Keeps the tokens and folds of the part of the text that is on view.

import { highlightingFor } from '@codemirror/language'
import { type ChangeDesc, type EditorState, RangeSetBuilder, StateEffect } from '@codemirror/state'
import { Decoration, type DecorationSet, type EditorView, type PluginValue, type ViewUpdate } from '@codemirror/view'
import { type Tag, tags } from '@lezer/highlight'
import type { Range } from '../editor/highlight/marks.js'
import type { Token } from '../editor/highlight/painting.js'
import type { Scan } from '../editor/highlight/scan.js'
import { type Service, textOf } from './service.js'

export type TagsByName = ReadonlyMap<string, readonly Tag[]>

/** The folds of the lines that begin in a range. */
export interface Folds extends Range {
  readonly folds: readonly Range[]
}

/** In milliseconds. After a scan that took longer than `QUICK`, the next waits for a `PAUSE` in the typing. */
const QUICK = 12
const PAUSE = 120

/** On a transaction that only brings a scan into view. */
export const scanned = /* @__PURE__ */ StateEffect.define<null>()

const moved = <R extends Range>(items: readonly R[], changes: ChangeDesc): R[] =>
  items
    .map((item) => ({ ...item, from: changes.mapPos(item.from, 1), to: changes.mapPos(item.to, -1) }))
    .filter(({ from, to }) => from < to)

function decorationsOf(tokens: readonly Token[], state: EditorState, byName: TagsByName): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>()
  const marks = new Map<string, Decoration>()
  for (const { from, to, kind, name } of tokens) {
    const style = highlightingFor(state, name !== undefined ? byName.get(name)! : kind === 'plain' ? [] : [tags[kind]])
    if (style === null) continue
    if (!marks.has(style)) marks.set(style, Decoration.mark({ class: style }))
    builder.add(from, to, marks.get(style)!)
  }
  return builder.finish()
}

export class Viewport implements PluginValue {
  decorations: DecorationSet = Decoration.none
  private tokens: readonly Token[] = []
  private folds: readonly Range[] = []
  /** While an answer is awaited, the changes since it was asked for. */
  private pending: ChangeDesc[] | null = null
  private isStale = false
  private isSlow = false
  private isDestroyed = false
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(
    private readonly view: EditorView,
    private readonly service: Service,
    private readonly byName: TagsByName,
    private readonly publish: (state: EditorState, folds: Folds) => void,
  ) {
    this.scan()
    this.show()
  }

  update({ docChanged, viewportChanged, changes, transactions }: ViewUpdate): void {
    if (docChanged) {
      this.tokens = moved(this.tokens, changes)
      this.folds = moved(this.folds, changes)
      this.pending?.push(changes)
    }
    if (docChanged && this.isSlow) {
      clearTimeout(this.timer)
      this.timer = setTimeout(() => this.refresh(), PAUSE)
    } else if (docChanged || viewportChanged) this.scan()
    // Another theme has other classes.
    const isRestyled = transactions.some(
      ({ reconfigured, effects }) => reconfigured || effects.some((e) => e.is(scanned)),
    )
    if (docChanged || viewportChanged || isRestyled) this.show()
  }

  destroy(): void {
    this.isDestroyed = true
    clearTimeout(this.timer)
  }

  /** For use outside an update. */
  refresh(): void {
    if (!this.isDestroyed && this.scan()) this.view.dispatch({ effects: scanned.of(null) })
  }

  /** Whether the answer came at once, and changes anything. */
  private scan(): boolean {
    clearTimeout(this.timer)
    this.isStale = this.pending !== null
    if (this.isStale) return false
    const began = Date.now()
    const answer = this.service.scan(textOf(this.view.state.doc), this.view.visibleRanges)
    this.isSlow = !(answer instanceof Promise) && Date.now() - began > QUICK
    if (!(answer instanceof Promise)) return this.take(answer, [])
    const changes = (this.pending = [])
    void answer.then((scan) => {
      this.pending = null
      if (this.isDestroyed) return
      if (this.take(scan, changes)) this.view.dispatch({ effects: scanned.of(null) })
      if (this.isStale) this.refresh()
    })
    return false
  }

  /**
   * Past an error the earlier colours stay, so that they do not flicker while a phrase is half typed.
   * Gives whether anything has changed, since most keys change nothing and drawing takes time.
   */
  private take({ tokens, folds, failedAt }: Scan, since: readonly ChangeDesc[]): boolean {
    const before = JSON.stringify([this.tokens, this.folds])
    const fresh = since.reduce(moved, tokens)
    const known = since.reduce((offset, changes) => changes.mapPos(offset), failedAt ?? 0)
    const end = Math.max(known, fresh.at(-1)?.to ?? 0)
    const keptFolds = failedAt === null ? [] : this.folds.filter(({ to }) => to >= known)
    this.tokens = failedAt === null ? fresh : [...fresh, ...this.tokens.filter(({ from }) => from >= end)]
    const freshFolds = since.reduce(moved, folds)
    const starts = new Set(freshFolds.map(({ from }) => from))
    this.folds = [...freshFolds, ...keptFolds.filter(({ from }) => !starts.has(from))]
    return JSON.stringify([this.tokens, this.folds]) !== before
  }

  private show(): void {
    const { state, viewport } = this.view
    this.decorations = decorationsOf(this.tokens, state, this.byName)
    this.publish(state, { ...viewport, folds: this.folds })
  }
}
