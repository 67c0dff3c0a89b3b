export const byId = <E extends HTMLElement = HTMLElement>(id: string): E => document.getElementById(id) as E

/** Strings become text nodes, so whatever they hold stays text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag)
  if (className !== '') made.className = className
  made.append(...children)
  return made
}

export function button(className: string, onClick: () => void, ...children: readonly (Node | string)[]): HTMLElement {
  const made = element('button', className, ...children)
  made.addEventListener('click', onClick)
  return made
}

export const note = (text: string): HTMLElement => element('p', 'note', text)
