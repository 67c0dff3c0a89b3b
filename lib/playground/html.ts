import { visible } from '../core/errors/visible.js'
import { escapedHtml } from '../tools/diagram/diagram.js'
import { type Contents, ENGINES } from './protocol.js'
import { STYLE } from './style.js'

export interface PageParts {
  readonly title: string
  readonly contents: Contents
  /** The licences of what is bundled, by package. */
  readonly notices: Readonly<Record<string, string>>
  /** The page's own code. */
  readonly script: string
  /** SHA-256 in base 64. */
  digestOf(script: string): string
}

const TABS = ['Tree', 'Value', 'Trace', 'Readings', 'Diagrams', 'Lint']

/** Without a `<`, nothing in a script element can end it or open a comment. */
const embedded = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[<\x7f-\x9f\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

function licencesOf(notices: PageParts['notices']): string {
  const byText = new Map<string, string[]>()
  for (const [name, text] of Object.entries(notices)) byText.set(text, [...(byText.get(text) ?? []), name])
  return [...byText]
    .map(([text, names]) => `<h3>${escapedHtml(names.join(', '))}</h3><pre>${escapedHtml(text)}</pre>`)
    .join('\n')
}

const engineOf = (name: string): string =>
  `<label><input type="radio" name="engine" value="${name}"${name === 'compiled' ? ' checked' : ''} autocomplete="off"><span>${name}</span><span class="time" id="time-${name}">–</span></label>`

function tabOf(name: string): string {
  const id = name.toLowerCase()
  return `<button role="tab" id="tab-${id}" aria-controls="${id}">${name}<span class="badge" id="badge-${id}"></span></button>`
}

function panelOf(name: string): string {
  const id = name.toLowerCase()
  return `<div role="tabpanel" id="${id}" aria-labelledby="tab-${id}" hidden></div>`
}

/** One file. Its policy lets it load nothing, and run no script but its own; the compiler needs `eval`. */
export function pageOf({ title, contents, notices, script, digestOf }: PageParts): string {
  const heading = escapedHtml(visible(title))
  const code = script.replace(/<(?=\/script|!--)/gi, '\\x3C')
  const policy = `default-src 'none'; script-src 'sha256-${digestOf(code)}' 'unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:`
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>${heading}</title>
<style>${STYLE}</style>
</head>
<body id="page">
<header>
<h1>${heading}</h1>
<select id="samples" aria-label="Sample" autocomplete="off"></select>
<button id="random">Random input</button>
<div id="engines" role="radiogroup" aria-label="Engine, and the time of one parse">${ENGINES.map(engineOf).join('')}</div>
</header>
<noscript>This page needs JavaScript.</noscript>
<main>
<section id="input" aria-label="Input">
<div id="editor"></div>
<div id="problems"><h2 id="verdict" role="status">Parsing…</h2><ul id="problem-list"></ul></div>
</section>
<section id="output" aria-label="Results">
<div role="tablist" aria-label="Results">${TABS.map(tabOf).join('')}</div>
${TABS.map(panelOf).join('\n')}
</section>
</main>
<footer>
<span id="keys"><kbd>Ctrl</kbd> <kbd>Space</kbd> completes · <kbd>F8</kbd> goes to the next error · <kbd>Ctrl</kbd> <kbd>Z</kbd> undoes</span>
<span>Made with Fourfold · <button id="show-licences">Licences</button></span>
</footer>
<dialog id="licences" aria-label="Licences"><form method="dialog"><h2>The software in this page</h2><button>Close</button></form>
${licencesOf(notices)}
</dialog>
<script type="application/json" id="contents">${embedded(contents)}</script>
<script>${code}</script>
</body>
</html>
`
}
