import { Superseded } from './client.js'
import { byId, element } from './dom.js'

/** The contents of one tab. They are made only while it is on show. */
export class Panel {
  readonly element: HTMLElement
  private isStale = true
  private latest = 0

  constructor(
    readonly id: string,
    /** Gives a function that makes the new contents, which is not called if they are out of date by then. */
    private readonly make: () => Promise<() => readonly Node[]>,
  ) {
    this.element = byId(id)
  }

  invalidate(): void {
    this.isStale = true
    void this.refresh()
  }

  /** `isUrgent` is for a hidden panel whose tab should show its badge. */
  async refresh(isUrgent = false): Promise<void> {
    if (!this.isStale || (this.element.hidden && !isUrgent)) return
    this.isStale = false
    const turn = ++this.latest
    this.element.ariaBusy = 'true'
    const contents = await this.make().catch((error: Error) =>
      error instanceof Superseded ? null : () => [element('p', 'failure', error.message)],
    )
    if (turn !== this.latest) return
    this.element.ariaBusy = 'false'
    if (contents !== null) this.put(contents())
  }

  /** A node that stays is left in place, and so keeps the focus. */
  private put(nodes: readonly Node[]): void {
    for (const old of [...this.element.childNodes]) if (!nodes.includes(old)) old.remove()
    for (const [index, node] of nodes.entries())
      if (this.element.childNodes[index] !== node)
        this.element.insertBefore(node, this.element.childNodes[index] ?? null)
  }
}

export function setBadge(id: string, text: string): void {
  byId(`badge-${id}`).textContent = text
}

/** `panels` are in the order of their tabs. */
export function setUpTabs(panels: readonly Panel[], first: Panel): void {
  const tabOf = ({ id }: Panel): HTMLElement => byId(`tab-${id}`)
  function open(chosen: Panel): void {
    for (const panel of panels) {
      panel.element.hidden = panel !== chosen
      tabOf(panel).ariaSelected = String(panel === chosen)
      tabOf(panel).tabIndex = panel === chosen ? 0 : -1
    }
    void chosen.refresh()
  }
  for (const [index, panel] of panels.entries()) {
    tabOf(panel).addEventListener('click', () => open(panel))
    tabOf(panel).addEventListener('keydown', (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % panels.length, Home: 0, End: -1 }[event.key]
      if (target === undefined) return
      event.preventDefault()
      open(panels.at(target)!)
      tabOf(panels.at(target)!).focus()
    })
  }
  open(first)
}
