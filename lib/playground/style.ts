// The rules for CodeMirror begin with an id, so that they win over its own.

/** An image, since each of many rotated boxes would cost time in every frame. */
const chevron = (points: string): string =>
  `url("data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 12 12'%3E%3Cpath d='M${points}' fill='none' stroke='%23808d9a' stroke-width='1.5'/%3E%3C/svg%3E") center / 12px no-repeat`

export const STYLE = `
:root {
  color-scheme: light dark;
  --paper: #fff; --shade: #f5f7f9; --line: #dde2e8; --ink: #1f2933; --faint: #5f6c79;
  --accent: #2459c9; --wash: #e5edfc; --selection: #cddefb; --active: #2459c90b;
  --bad: #c22a2a; --caution: #96600a; --good: #1a7a45;
  --keyword: #8a35c0; --string: #17753c; --number: #b04e08; --property: #1a62ad; --pattern: #b02a6b;
  --box-literal: #e3f4e1; --box-pattern: #fcf1d6;
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --paper: #14181e; --shade: #1b2129; --line: #2d3641; --ink: #dce3ea; --faint: #93a0ae;
    --accent: #82aeff; --wash: #213350; --selection: #2b4670; --active: #82aeff10;
    --bad: #ff8a85; --caution: #e8b75a; --good: #66cf95;
    --keyword: #cf9bf7; --string: #8bd49c; --number: #f3ac70; --property: #7fbdf5; --pattern: #f593c0;
    --box-literal: #21402a; --box-pattern: #463a1c;
  }
}
* { box-sizing: border-box; scrollbar-width: thin }
[hidden] { display: none !important }
body { margin: 0; height: 100dvh; display: flex; flex-direction: column; font: 14px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper) }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px }
button, select { font: inherit; color: inherit; cursor: pointer }
button { padding: 0; border: 0; background: none; text-align: left }
pre { margin: 0; font: 12.5px/1.55 var(--mono) }
a { color: var(--accent) }

header { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; padding: 10px 16px; border-bottom: 1px solid var(--line); background: var(--shade) }
h1 { margin: 0 12px 0 0; font-size: 17px; overflow-wrap: anywhere }
#samples, #random, dialog button { height: 32px; max-width: 100%; padding: 0 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--paper) }
#samples { max-width: min(100%, 16em) }
#samples:hover, #random:hover, #engines label:hover { border-color: var(--faint) }
#engines { display: flex; margin-left: auto }
#engines label { position: relative; display: flex; align-items: center; justify-content: space-between; gap: 8px; height: 32px; margin-left: -1px; padding: 0 12px; border: 1px solid var(--line); background: var(--paper); cursor: pointer; white-space: nowrap }
#engines label:first-child { border-radius: 6px 0 0 6px }
#engines label:last-child { border-radius: 0 6px 6px 0 }
#engines label:has(:checked) { z-index: 1; border-color: var(--accent); background: var(--wash) }
#engines label:has(:focus-visible) { outline: 2px solid var(--accent) }
#engines input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: pointer }
.time { min-width: 4.2em; font: 12px var(--mono); color: var(--faint); text-align: right }
.time.failed { color: var(--bad) }

main { flex: 1; min-height: 0; display: grid; grid-template-columns: minmax(0, 11fr) minmax(0, 9fr) }
main > section { min-height: 0; display: flex; flex-direction: column }
#output { border-left: 1px solid var(--line) }
#editor, .viewer { flex: 1; min-height: 0 }
footer { display: flex; justify-content: space-between; gap: 16px; padding: 5px 16px; border-top: 1px solid var(--line); background: var(--shade); font-size: 12px; color: var(--faint) }
footer button { text-decoration: underline }
kbd { padding: 0 4px; border: 1px solid var(--line); border-radius: 4px; background: var(--paper); font: inherit }
dialog { width: min(46rem, 92vw); border: 1px solid var(--line); border-radius: 8px; color: inherit; background: var(--paper) }
dialog form { display: flex; align-items: center; justify-content: space-between }
dialog pre { white-space: pre-wrap }

#problems { flex: none; max-height: 34%; overflow: auto; border-top: 1px solid var(--line) }
#verdict { margin: 0; padding: 7px 16px; font-size: 13px; color: var(--faint) }
#verdict.valid { color: var(--good) }
#verdict.error, .failure { color: var(--bad) }
#verdict.warning { color: var(--caution) }
#problem-list { margin: 0; padding: 0; list-style: none }
#problem-list li { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px 12px; padding: 6px 16px; border-top: 1px solid var(--line); font-size: 13px }
.problem { flex: 1 1 16em; display: flex; align-items: baseline; gap: 8px; overflow-wrap: anywhere }
.problem:hover .place { text-decoration: underline }
.place { flex: none; min-width: 3.6em; font: 12px var(--mono); color: var(--faint) }
.error .place { color: var(--bad) }
.warning .place { color: var(--caution) }
.fix, #page .cm-diagnosticAction { padding: 2px 9px; border-radius: 5px; color: var(--accent); background: var(--wash); overflow-wrap: anywhere }
.fix:hover { background: var(--selection) }

[role=tablist] { flex: none; display: flex; overflow-x: auto; padding: 0 6px; box-shadow: inset 0 -1px var(--line) }
[role=tab] { padding: 9px 10px; color: var(--faint); white-space: nowrap }
[role=tab]:hover { color: var(--ink) }
[role=tab][aria-selected=true] { color: var(--ink); box-shadow: inset 0 -2px var(--accent) }
.badge:not(:empty) { margin-left: 5px; padding: 0 6px; border-radius: 9px; font-size: 12px; color: var(--accent); background: var(--wash) }
[role=tabpanel] { flex: 1; min-height: 0; overflow: auto; contain: strict }
[role=tabpanel][aria-busy=true] > * { opacity: .5; transition: opacity .2s .5s }
[role=tabpanel][aria-busy=true]:empty::before { content: 'Working…'; display: block; padding: 10px 16px; color: var(--faint) }
#value { display: flex; flex-direction: column }
.note, .failure { margin: 0; padding: 10px 16px; font-size: 13px; overflow-wrap: anywhere }
.note { color: var(--faint) }
.card { margin: 0 16px 10px; padding: 8px 12px; border: 1px solid var(--line); border-radius: 6px; background: var(--shade); overflow: auto }
.card h3, .card p { margin: 2px 0; font-size: 13px; overflow-wrap: anywhere }
.places { margin: 0 0 10px; padding: 0 16px; list-style: none; font-size: 13px }
.places button { color: var(--accent); overflow-wrap: anywhere }
#trace pre, #value pre { padding: 0 16px 12px }
#value pre { overflow: auto }
.matched { color: var(--good) }
.missed { color: var(--faint) }

[role=tree] { padding: 6px 0; font-size: 13px }
[role=tree]:focus-visible { outline: none }
[role=tree]:focus-visible [aria-selected=true] { outline: 2px solid var(--accent); outline-offset: -2px }
[role=treeitem] { display: flex; align-items: baseline; gap: 8px; padding: 2px 16px 2px calc(8px + var(--depth) * 14px); white-space: nowrap; cursor: pointer }
[role=treeitem]:hover { background: var(--shade) }
[role=treeitem][aria-selected=true] { background: var(--wash) }
.twisty { flex: none; align-self: stretch; width: 18px; margin-right: -6px }
.fold { display: block; width: 16px; height: 1.6em; cursor: pointer }
[aria-expanded] > .twisty, .fold { background: ${chevron('4 2 8 6 4 10')} }
[aria-expanded=true] > .twisty, .fold.open { background: ${chevron('2 4 6 8 10 4')} }
.name { flex: none; font-weight: 600 }
.error > .name { color: var(--bad) }
.more > .name { font-weight: normal; color: var(--accent) }
.preview { flex: 1; width: 0; overflow: hidden; text-overflow: ellipsis; font: 12px var(--mono); color: var(--faint) }
.extent { font: 11px var(--mono); color: var(--faint) }

#diagrams > * { padding: 0 16px }
#diagrams summary { padding-top: 10px; font-size: 13px; color: var(--faint); cursor: pointer }
#diagrams nav a { display: inline-block; margin-top: 4px; padding: 1px 7px; border-radius: 5px; font-size: 13px; text-decoration: none; background: var(--wash) }
#diagrams h2 { margin: 14px 0 0; font-size: 14px; overflow-wrap: anywhere }
#diagrams p { margin: 0; font-size: 12px; color: var(--faint) }
#diagrams > p { padding-block: 12px }
#diagrams figure { margin: 0; overflow-x: auto }
#diagrams svg { display: block; zoom: .85 }
#diagrams :is(path, rect) { stroke: var(--faint); stroke-width: 1.5; fill: none }
#diagrams text { fill: var(--ink); font: 13px monospace; text-anchor: middle; white-space: pre }
#diagrams text.comment { fill: var(--faint); font: italic 11.5px monospace }
#diagrams .literal rect { fill: var(--box-literal) }
#diagrams .pattern rect { fill: var(--box-pattern) }
#diagrams .link rect { fill: var(--wash) }
#diagrams .link:is(:hover, :focus) rect { stroke: var(--accent); stroke-width: 3 }
#diagrams .gap rect { stroke-dasharray: 4 3 }
#diagrams svg .note { padding: 0 }

#page .cm-editor { height: 100%; outline: none }
#page .cm-scroller { font: 13px/1.6 var(--mono) }
#page .cm-content { padding: 8px 0; outline: none }
#page .viewer .cm-line { padding-left: 16px }
#page .viewer .cm-focused { outline: 2px solid var(--accent); outline-offset: -2px }
#page .cm-gutters { border: 0; color: var(--faint); background: var(--paper) }
#page .cm-lineNumbers .cm-gutterElement { min-width: 40px; font-size: 12px }
#page .cm-activeLine { background: none }
#page .cm-focused .cm-activeLine { background: var(--active) }
#page .cm-cursor { border-color: var(--ink) }
#page .cm-selectionBackground { background: var(--selection) }
#page .cm-placeholder { color: var(--faint) }
#page .cm-foldPlaceholder { padding: 0 5px; border: 0; color: var(--accent); background: var(--wash) }
#page .cm-tooltip, #page .cm-panels { border: 1px solid var(--line); color: var(--ink); background: var(--shade) }
#page .cm-tooltip { max-width: min(36rem, 92vw); border-radius: 6px; overflow: hidden; box-shadow: 0 4px 14px #0003 }
#page .cm-tooltip-autocomplete ul { font: 13px var(--mono) }
#page .cm-tooltip-autocomplete li { padding: 3px 10px }
#page .cm-tooltip-autocomplete li[aria-selected] { color: inherit; background: var(--selection) }
#page .cm-textfield, #page .cm-button { border: 1px solid var(--line); color: inherit; background: var(--paper) }
#page .cm-searchMatch { background: #e8b75a55 }
#page .cm-specialChar { color: var(--bad) }
.tok-keyword { color: var(--keyword) }
.tok-string { color: var(--string) }
.tok-string2 { color: var(--pattern) }
.tok-number, .tok-bool { color: var(--number) }
.tok-propertyName { color: var(--property) }
.tok-comment { color: var(--faint); font-style: italic }

@media (max-width: 820px) {
  body { height: auto }
  header { padding: 10px 12px }
  h1 { flex: 1 0 100% }
  #samples { flex: 1; min-width: 0; max-width: none }
  #engines { flex: 1 0 100%; margin: 0 }
  #engines label { flex: 1; flex-direction: column; justify-content: center; gap: 0; height: 44px; padding: 0 }
  .time { text-align: center }
  main { display: block }
  #editor { flex: none; height: 46vh }
  #problems { max-height: 30vh }
  #output { height: 80vh; border-left: 0; border-top: 1px solid var(--line) }
  [role=tab] { padding-inline: 7px }
  #keys, .extent { display: none }
}
`
