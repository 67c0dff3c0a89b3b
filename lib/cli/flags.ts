// The commands and their flags. The help and the checks of a call both come from these tables.

export interface Flag {
  /** What its value is called in the help. Without one it is a switch. */
  readonly value?: string
  readonly short?: string
  readonly multiple?: boolean
  readonly help: string
}

export const FLAGS = {
  engine: { value: 'NAME', help: 'compiled (the default), core or parallel' },
  all: { help: 'print every parse of an ambiguous input, one a line' },
  each: { help: 'stream the input as a run of items, and print one a line' },
  'keep-going': { help: 'with --each, go on after an item that recovered from errors' },
  repair: { help: 'print every error with its fix, and the value after the fixes' },
  tree: { help: 'print the syntax tree in place of the value' },
  trace: { help: 'show what each named rule tried' },
  profile: { help: 'count calls and re-read input for each named rule' },
  stats: { help: 'show timings, and the figures of the chart' },
  parallel: { help: 'take the whole grammar to run breadth-first' },
  stage: { help: 'run the build step on the grammar first' },
  output: { value: 'FILE', short: 'o', help: 'where to write; - is standard output' },
  check: { help: 'write nothing, and fail if the module is missing or stale' },
  watch: { help: 'keep running, and write the page again when the grammar or a sample changes' },
  title: { value: 'TEXT', help: 'the heading of the page' },
  sample: {
    value: 'FILE',
    multiple: true,
    help: 'an example of the input, which shows where do-blocks lead; repeatable',
  },
  seed: { value: 'NUMBER', help: 'the same one gives the same text (default: a random one)' },
  size: { value: 'NUMBER', help: 'the length past which a text is brought to an end (default: 100)' },
  count: { value: 'NUMBER', help: 'print this many texts, each as a JSON string on a line' },
  state: { value: 'JSON', help: 'the initial user state' },
  encoding: { value: 'NAME', help: 'for text without a byte-order mark (default: utf-8)' },
  'keep-crlf': { help: 'do not read CRLF in text as LF' },
  help: { short: 'h', help: 'show this help' },
} as const satisfies Record<string, Flag>

export type FlagName = keyof typeof FLAGS

export interface Command {
  readonly operands: string
  readonly summary: string
  readonly detail: string
  readonly flags: readonly FlagName[]
}

const COMMON = ['state', 'encoding', 'keep-crlf', 'help'] as const

export const COMMANDS = {
  parse: {
    operands: 'GRAMMAR [FILE]',
    summary: 'Parse a file and print its value as JSON',
    detail: 'Without FILE, or with -, it reads standard input. All but the value goes to standard error.',
    flags: ['engine', 'stage', 'all', 'each', 'keep-going', 'repair', 'tree', 'trace', 'profile', 'stats', ...COMMON],
  },
  compile: {
    operands: 'GRAMMAR',
    summary: 'Write the ahead-of-time module of a grammar',
    detail: 'Unless told otherwise, it writes NAME.compiled.mjs and its types beside the grammar NAME.ts.',
    flags: ['output', 'check', 'stage', 'sample', ...COMMON],
  },
  lint: {
    operands: 'GRAMMAR',
    summary: 'Look for mistakes in a grammar',
    detail: 'Findings go to standard output, and what it could not see into goes to standard error.',
    flags: ['parallel', 'sample', ...COMMON],
  },
  diagram: {
    operands: 'GRAMMAR',
    summary: 'Draw railroad diagrams as one HTML page',
    detail: 'Unless told otherwise, it writes to standard output.',
    flags: ['output', 'title', 'sample', ...COMMON],
  },
  generate: {
    operands: 'GRAMMAR',
    summary: 'Write a random text that a grammar accepts',
    detail: 'Unless told otherwise, it writes to standard output, with no line break added.',
    flags: ['seed', 'size', 'count', 'output', 'state', 'help'],
  },
  playground: {
    operands: 'GRAMMAR',
    summary: 'Write a page on which to try a grammar',
    detail:
      'It needs --output, and esbuild. Each --sample is a text to pick from. The page is one file, and loads nothing.',
    flags: ['output', 'sample', 'title', 'watch', ...COMMON],
  },
} as const satisfies Record<string, Command>

export type CommandName = keyof typeof COMMANDS

const columns = (rows: readonly (readonly [string, string])[]): string[] => {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`)
}

const GRAMMAR = 'GRAMMAR is a JavaScript or TypeScript module whose default export is a parser.'
const STATUS =
  'Exit status: 0 success; 1 rejected input, findings or a stale module; 2 a wrong call or a broken grammar.'

export const overview = (): string[] => [
  'Usage: fourfold COMMAND GRAMMAR [options]',
  '',
  ...columns(Object.entries(COMMANDS).map(([name, { operands, summary }]) => [`${name} ${operands}`, summary])),
  '',
  ...columns([
    ['-h, --help', 'show this help, or after a command, its options'],
    ['-v, --version', 'show the version'],
  ]),
  '',
  GRAMMAR,
  STATUS,
]

export function helpFor(name: CommandName): string[] {
  const { operands, summary, detail, flags } = COMMANDS[name]
  const row = (flag: FlagName): [string, string] => {
    const { short, value, help }: Flag = FLAGS[flag]
    return [`${short === undefined ? '   ' : `-${short},`} --${flag} ${value ?? ''}`, help]
  }
  return [
    `Usage: fourfold ${name} ${operands} [options]`,
    '',
    `${summary}.`,
    detail,
    '',
    ...columns(flags.map(row)),
    '',
    GRAMMAR,
    STATUS,
  ]
}
