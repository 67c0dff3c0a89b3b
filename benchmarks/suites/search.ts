import type { Parser } from 'fourfold'
import type * as Fourfold from 'fourfold'
import type { Contestant, Suite } from '../harness/suite.js'
import { files } from './javascript/inputs.js'

interface Job {
  readonly text: string
  readonly name: keyof typeof SEARCHES
}

/** Each is a global expression, and the grammar that a user would write for the same job. */
const SEARCHES = {
  keyword: [/\breturn\b/g, (P) => P.keyword('return')],
  numbers: [/\d+/g, (P) => P.capture(P.many1(P.digit))],
  calls: [/\.[a-z]+\(/g, (P) => P.capture(P.seq(P.char('.'), P.many1(P.range('a', 'z')), P.char('(')))],
  members: [/[a-z]+\.length/g, (P) => P.capture(P.seq(P.many1(P.range('a', 'z')), P.string('.length')))],
} satisfies Record<string, [RegExp, (P: typeof Fourfold) => Parser<string>]>

const withRegExp = ({ text, name }: Job): unknown[] =>
  Array.from(text.matchAll(SEARCHES[name][0]), ({ 0: value, index }) => ({
    value,
    start: index,
    end: index + value.length,
  }))

const fourfold = (engine: 'compiled' | 'core'): Contestant<Job> => ({
  name: engine,
  title: `Fourfold, ${engine}`,
  ours: true,
  async load() {
    const P = await import('fourfold')
    const onEngine = (parser: Parser<string>): Parser<string> => (engine === 'compiled' ? P.compile(parser) : parser)
    const parsers = new Map(Object.entries(SEARCHES).map(([name, [, build]]) => [name, onEngine(build(P))]))
    return ({ text, name }) => Array.from(P.findAll(parsers.get(name)!, text))
  },
})

const jquery = files[0]!

export default {
  title: 'Search with findAll',
  order: 95,
  race: {
    inputs: (Object.keys(SEARCHES) as Job['name'][]).map((name) => ({
      name,
      origin: `\`${SEARCHES[name][0]}\` in jQuery 3`,
      load: async (settings) => ({ name, text: await jquery.load(settings) }),
    })),
    bytes: ({ text }) => text.length,
    expected: withRegExp,
    baseline: 'RegExp',
    contestants: [
      { name: 'RegExp', title: 'A global RegExp, with matchAll', load: () => withRegExp },
      fourfold('compiled'),
      { ...fourfold('core'), rounds: 2 },
    ],
    targets: [{ work: 'Search', contestant: 'compiled', against: 'RegExp', speedAtLeast: 0.5 }],
  },
} satisfies Suite<Job>
