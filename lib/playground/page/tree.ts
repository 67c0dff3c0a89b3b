import type { EditorView } from '@codemirror/view'
import { textOf } from '../../codemirror/service.js'
import type { Disclosure, MoreRow, NodeRow, Rows } from '../protocol.js'
import type { Client } from './client.js'
import { element, note } from './dom.js'
import { select } from './editor.js'
import { Panel } from './tabs.js'

/** Deeper rows are indented no further, or they would leave the panel. */
const MAX_INDENT = 24

const closed = (): Disclosure => ({ isOpen: new Map(), firstChild: new Map() })

function itemOf(row: NodeRow | MoreRow, index: number): HTMLElement {
  const twisty = element('span', 'twisty')
  const item =
    'count' in row
      ? element('div', 'more', twisty, element('span', 'name', `${row.count.toLocaleString('en-US')} more…`))
      : element(
          'div',
          row.isError ? 'error' : '',
          twisty,
          element('span', 'name', row.name),
          element('span', 'preview', row.isError && row.from === row.to ? '(something is missing)' : row.preview),
          element('span', 'extent', `${row.from}–${row.to}`),
        )
  Object.assign(item, { id: `row-${index}`, role: 'treeitem', ariaLevel: String(row.depth + 1) })
  if ('isOpen' in row && row.isOpen !== null) item.ariaExpanded = String(row.isOpen)
  item.style.setProperty('--depth', String(Math.min(row.depth, MAX_INDENT)))
  return item
}

/** The syntax tree. The cursor picks a node, and a node selects its text. */
export class Tree {
  readonly panel = new Panel('tree', () => this.load())
  private readonly list = element('div', '')
  private rows: Rows['rows'] = []
  private disclosure = closed()
  private current = 0
  private followsCursor = true

  constructor(
    private readonly client: Client,
    private readonly view: EditorView,
  ) {
    Object.assign(this.list, { role: 'tree', ariaLabel: 'Syntax tree', tabIndex: 0 })
    this.list.addEventListener('click', ({ target }) => this.click(target as HTMLElement))
    this.list.addEventListener('keydown', (event) => this.press(event.key) && event.preventDefault())
  }

  /** After an edit, the old paths may lead to other nodes. */
  followCursor(isEdited: boolean): void {
    if (isEdited) this.disclosure = closed()
    this.followsCursor = true
    this.panel.invalidate()
  }

  private async load(): Promise<() => Node[]> {
    const { doc, selection } = this.view.state
    const cursor = this.followsCursor ? selection.main.head : null
    const { rows, disclosure, current } = await this.client.ask('rows', textOf(doc), this.disclosure, cursor)
    return () => {
      this.rows = rows
      this.disclosure = disclosure
      this.list.replaceChildren(...rows.map(itemOf))
      this.mark(current === null ? this.current : rows.findIndex((row) => 'path' in row && row.path === current))
      const isBare = rows.length === 1 && (rows[0] as NodeRow).isOpen === null && doc.length > 0
      return isBare
        ? [this.list, note('Only named rules make nodes. Give parts of the grammar names with rule().')]
        : [this.list]
    }
  }

  private mark(index: number): void {
    this.list.children[this.current]?.removeAttribute('aria-selected')
    this.current = Math.max(0, Math.min(index, this.rows.length - 1))
    const item = this.list.children[this.current] as HTMLElement
    item.ariaSelected = 'true'
    this.list.setAttribute('aria-activedescendant', item.id)
    // Not `scrollIntoView`, which in a narrow window would scroll the editor out of sight.
    requestAnimationFrame(() => {
      const box = this.panel.element
      const top = item.offsetTop - box.scrollTop
      if (item.isConnected && (top < 0 || top + item.offsetHeight > box.clientHeight))
        box.scrollTop = item.offsetTop - box.clientHeight / 2
    })
  }

  private choose(index: number): void {
    this.mark(index)
    const row = this.rows[this.current]!
    if ('path' in row) select(this.view, row)
  }

  private toggle(): void {
    const row = this.rows[this.current]!
    if ('count' in row) this.disclosure.firstChild.set(row.parent, row.firstChild)
    else this.disclosure.isOpen.set(row.path, !row.isOpen)
    this.followsCursor = false
    this.panel.invalidate()
  }

  private click(target: HTMLElement): void {
    const index = [...this.list.children].indexOf(target.closest('[role=treeitem]')!)
    if (index < 0) return
    this.choose(index)
    if (target.matches('[aria-expanded] > .twisty') || 'count' in this.rows[index]!) this.toggle()
  }

  /** Whether the key means something here. */
  private press(key: string): boolean {
    const { current, rows } = this
    const row = rows[current]!
    const isOpen = 'count' in row ? false : row.isOpen
    const parent = (): number =>
      rows
        .slice(0, current)
        .map(({ depth }) => depth)
        .lastIndexOf(row.depth - 1)
    const action = {
      ArrowDown: () => this.choose(current + 1),
      ArrowUp: () => this.choose(current - 1),
      Home: () => this.choose(0),
      End: () => this.choose(rows.length - 1),
      ArrowRight: () => (isOpen === false ? this.toggle() : isOpen && this.choose(current + 1)),
      ArrowLeft: () => (isOpen ? this.toggle() : this.choose(parent())),
      Enter: () => ('count' in row ? this.toggle() : (this.choose(current), this.view.focus())),
    }[key]
    action?.()
    return action !== undefined
  }
}
