// Lays the exports out as docs/api.md.

import { format, resolveConfig } from 'prettier'
import type { Entry } from './entries.js'
import type { Export } from './exports.js'

/** The sections of the main entry point, by the files that belong in them. The last takes whatever is left. */
const TOPICS: readonly (readonly [title: string, files: RegExp])[] = [
  ['Running', /^(core\/(parse\.|options\.|errors\/)|stream\/)/],
  ['Parsers and their methods', /^core\//],
  ['Text', /\/(characters|literals|regex|ignore-case)\./],
  ['Sequence and choice', /\/(structure|optional|permutation)\./],
  ['Repetition', /^combinators\/(repetition|separated|chains)\./],
  ['Control', /^prim\/(control|rules|memo|primitive|lift)\./],
  ['State and position', /\/(state|offset|spans)\./],
  ['Errors and recovery', /^(prim|combinators)\/(errors|recover)/],
  ['Operators', /^combinators\/(expression|operators)\./],
  ['Lexing and layout', /^combinators\/(numbers|string-literal|white-space|words|layout)\./],
  ['Bytes and tokens', /^prim\/(binary|byte|token)/],
  ['Compiling', /^compile\//],
  ['Breadth-first and general parsing', /^parallel\//],
  ['Search and nested input', /^(search\/|prim\/within\.)/],
  ['More', /./],
]

const INTRODUCTION = `# API reference

<!-- Generated from the doc comments by \`npm run api\`. Edit those, not this page. -->

In the examples, \`P\` is \`import * as P from 'fourfold'\`. In the same way \`F\` is \`fourfold/fp-ts\` and \`E\` is \`fourfold/editor\`.
The tests run each of them, and check each \`// =>\`.`

interface Section {
  readonly title: string
  readonly exports: readonly Export[]
}

/** Values come before types, and the basic before the derived. */
const rankOf = ({ isValue, file }: Export): string =>
  `${isValue ? 0 : 1}${/^(core\/parse\.|prim\/)/.test(file) ? 0 : 1}${file}`

const byRank = (a: Export, b: Export): number => (rankOf(a) < rankOf(b) ? -1 : Number(rankOf(a) > rankOf(b)))

function sectionsOf(entry: Entry, exports: readonly Export[]): Section[] {
  const sorted = [...exports].sort(byRank)
  if (entry.module !== 'index') return [{ title: entry.name, exports: sorted }]
  const topicOf = ({ file }: Export): string => TOPICS.find(([, files]) => files.test(file))![0]
  return TOPICS.map(([title]) => ({ title, exports: sorted.filter((item) => topicOf(item) === title) }))
}

/** Gives headings, taken in the page's order, the anchors that GitHub does. */
function anchorMaker(): (heading: string) => string {
  const counts = new Map<string, number>()
  return (heading) => {
    const slug = heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-')
    const earlier = counts.get(slug) ?? 0
    counts.set(slug, earlier + 1)
    return earlier === 0 ? slug : `${slug}-${earlier}`
  }
}

const block = (code: string): string => `\`\`\`ts\n${code}\n\`\`\``

const textOf = ({ name, signature, description, examples }: Export): string =>
  [`### \`${name}\``, block(signature), description, ...examples.map(block)].join('\n\n')

export async function referenceOf(entries: ReadonlyMap<Entry, readonly Export[]>, path: string): Promise<string> {
  const sections = [...entries].flatMap((pair) => sectionsOf(...pair)).filter(({ exports }) => exports.length > 0)
  const anchor = anchorMaker()
  const contents = sections.map(({ title, exports }) => {
    const heading = `[${title}](#${anchor(title)})`
    return `- **${heading}:** ${exports.map(({ name }) => `[\`${name}\`](#${anchor(name)})`).join(', ')}`
  })
  const body = sections.flatMap(({ title, exports }) => [`## ${title}`, ...exports.map(textOf)])
  return format([INTRODUCTION, contents.join('\n'), ...body].join('\n\n'), {
    ...(await resolveConfig(path)),
    parser: 'markdown',
  })
}
