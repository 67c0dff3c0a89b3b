import railroad, { type Element } from 'railroad-diagrams'
import { glyphsOf, visible } from '../../core/errors/visible.js'
import { nodeOf } from '../../core/graph/build.js'
import type { AnyParser } from '../../core/graph/parser.js'
import { checkRules } from '../broken-rules.js'
import type { SampleOptions } from '../samples.js'
import { viewOf } from '../view.js'
import { type Section, sectionsOf } from './sections.js'
import { isEmpty, type Track } from './track.js'

const STYLE = `
:root { color-scheme: light dark; --ink: #22303c; --paper: #fff; --faint: #5b6b78; --token: #e3f4e1; --pattern: #fcf1d6; --rule: #e1ecfb }
@media (prefers-color-scheme: dark) {
  :root { --ink: #dbe4ec; --paper: #14191e; --faint: #9aa9b6; --token: #21402a; --pattern: #463a1c; --rule: #1f3551 }
}
body { margin: 0 auto; padding: 1rem 2rem 3rem; max-width: 76rem; font: 16px/1.5 system-ui, sans-serif }
body { color: var(--ink); background: var(--paper) }
h1, h2, nav { overflow-wrap: anywhere }
h2 { margin: 1rem 0 0; font-size: 1.05rem }
:target h2 { text-decoration: underline }
a { color: inherit }
nav a { display: inline-block; margin-right: .6em }
p { margin: 0; color: var(--faint); font-size: .85rem }
footer { margin-top: 2rem }
figure { margin: 0; overflow-x: auto }
svg { display: block }
path, rect { stroke: var(--ink); stroke-width: 1.5; fill: none }
text { fill: var(--ink); font: 13px monospace; text-anchor: middle; white-space: pre }
text.comment { fill: var(--faint); font: italic 11.5px monospace }
.literal rect { fill: var(--token) }
.literal text { font-weight: bold }
.pattern rect { fill: var(--pattern) }
.link rect { fill: var(--rule) }
.link:hover rect, .link:focus rect { stroke-width: 3 }
.gap rect { stroke-dasharray: 4 3 }
`

export const escapedHtml = (text: string): string => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)

const anchor = (id: number): string => `rule-${id}`

/** The library gives every UTF-16 unit one cell, which is too little for wide characters. */
const missingWidth = (text: string): number =>
  8 * Math.max(0, glyphsOf(text).reduce((cells, { width }) => cells + width, 0) - text.length)

function box(track: Extract<Track, { text: string }>): Element {
  const isToken = track.kind === 'literal' || track.kind === 'pattern'
  const Box = isToken ? railroad.Terminal : track.kind === 'note' ? railroad.Comment : railroad.NonTerminal
  const element = new Box(track.text || ' ')
  element.width += missingWidth(track.text)
  element.attrs.class = track.kind
  if (track.kind === 'link') {
    element.tagName = 'a'
    element.attrs.href = `#${anchor(track.section)}`
  } else if (track.full !== undefined) element.children.push(`<title>${escapedHtml(track.full)}</title>`)
  return element
}

function elementOf(track: Track): Element {
  switch (track.kind) {
    case 'seq':
      return isEmpty(track) ? new railroad.Skip() : new railroad.Sequence(track.items.map(elementOf))
    case 'choice':
      return new railroad.Choice(isEmpty(track.items[0]!) ? 1 : 0, track.items.map(elementOf))
    case 'loop': {
      // The way back is read from right to left.
      const { item, back } = track
      const reversed = back.kind === 'seq' ? { ...back, items: [...back.items].reverse() } : back
      return new railroad.OneOrMore(elementOf(item), elementOf(reversed))
    }
    case 'literal':
    case 'pattern':
    case 'note':
    case 'gap':
    case 'link':
      return box(track)
  }
}

function svgOf(track: Track): string {
  // The setting is global to the library, which the user's program may use too.
  const { INTERNAL_ALIGNMENT } = railroad.Diagram
  railroad.Diagram.INTERNAL_ALIGNMENT = 'left'
  try {
    return new railroad.Diagram([elementOf(track)]).toString()
  } finally {
    railroad.Diagram.INTERNAL_ALIGNMENT = INTERNAL_ALIGNMENT
  }
}

function partsIn(track: Track): Track[] {
  if (track.kind === 'loop') return [track.item, track.back].flatMap(partsIn)
  return 'items' in track ? track.items.flatMap(partsIn) : [track]
}

const linkTo = ({ id, name }: Section): string => `<a href="#${anchor(id)}">${escapedHtml(name)}</a>`

function sectionHtml({ id, name, track }: Section, users: Iterable<Section>): string {
  const usedBy = [...users].map(linkTo).join(', ')
  return `<section id="${anchor(id)}">
<h2>${escapedHtml(name)}</h2>${usedBy === '' ? '' : `\n<p>Used by ${usedBy}</p>`}
<figure>${svgOf(track)}</figure>
</section>`
}

/**
 * Railroad diagrams of the rules and labelled parts of `parser`, as one HTML page that has no script and loads nothing.
 * Do-blocks are drawn up to the first value that depends on the input, and then as far as `samples` show them.
 *
 * @example
 * import { diagram } from 'fourfold/tools'
 * const list = P.rule('list', () => P.sepBy(P.digit, P.char(',')))
 * diagram(list, { title: 'Lists' }).includes('<h2>list</h2>') // => true
 */
export function diagram(
  parser: AnyParser,
  options: SampleOptions & { readonly title?: string | undefined } = {},
): string {
  checkRules(nodeOf(parser), { needsParsers: true })
  const view = viewOf(nodeOf(parser), options)
  const sections = sectionsOf(view)
  const users = new Map(sections.map(({ id }) => [id, new Set<Section>()]))
  for (const section of sections)
    for (const part of partsIn(section.track)) if (part.kind === 'link') users.get(part.section)!.add(section)
  const gaps = [...view.gaps.values()]
  const notes = [
    'Green boxes are literal text, yellow ones are patterns, and blue ones lead to their own diagrams.',
    'Optional white space between tokens is left out.',
    gaps.some(({ paths }) => paths.length > 0)
      ? 'Parts that depend on parsed values are drawn as far as they are known, and may have other paths.'
      : '',
    gaps.some(({ paths }) => paths.length === 0)
      ? 'A dashed box depends on parsed values; a sample input that reaches it fills it in.'
      : '',
  ]
  const title = escapedHtml(visible(options.title ?? 'Grammar'))
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
<nav>${sections.map(linkTo).join(' ')}</nav>
${sections.map((section) => sectionHtml(section, users.get(section.id)!)).join('\n')}
<footer><p>${notes.filter((note) => note !== '').join(' ')}</p></footer>
</body>
</html>
`
}
