// Reads and checks the arguments of a command.

import { parseArgs } from 'node:util'
import { MAX_SIZE } from '../tools/generate/generate.js'
import { MISUSE, Stop } from './exit.js'
import { type CommandName, COMMANDS, type Flag, type FlagName, FLAGS } from './flags.js'

type ValueOf<F> = F extends { multiple: true } ? string[] : F extends { value: string } ? string : boolean

export type Flags = { readonly [Name in FlagName]?: ValueOf<(typeof FLAGS)[Name]> }

export interface Call {
  readonly grammar: string
  /** `-` is standard input. */
  readonly file: string
  readonly state: unknown
  readonly flags: Flags
}

const ENGINES = ['compiled', 'core', 'parallel']

/** The flags that take a whole number, each with its largest. */
const NUMBERS = [
  ['seed', 2 ** 32 - 1],
  ['size', MAX_SIZE],
  ['count', 2 ** 32 - 1],
] as const

const wrongCall = (command: CommandName, message: string): Stop =>
  new Stop(MISUSE, message, `Run "fourfold ${command} --help" for its options.`)

function split(command: CommandName, args: string[]): { readonly flags: Flags; readonly operands: string[] } {
  const known = new Map<string, Flag>(COMMANDS[command].flags.map((name) => [name, FLAGS[name]]))
  const options = Object.fromEntries(
    [...known].map(([name, { value, short, multiple = false }]) => [
      name,
      { type: value === undefined ? 'boolean' : 'string', multiple, ...(short && { short }) } as const,
    ]),
  )
  // Not strict, since Node's own messages are long, and it refuses a value such as -1.
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true })
  const isOption = (text: string): boolean =>
    text.startsWith('--') || [...known.values()].some(({ short }) => short !== undefined && text === `-${short}`)
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const flag = known.get(token.name)
    if (flag === undefined) throw wrongCall(command, `${command} has no option ${token.rawName}`)
    if (flag.value === undefined && token.value !== undefined)
      throw wrongCall(command, `${token.rawName} takes no value`)
    if (flag.value !== undefined && (token.value === undefined || (!token.inlineValue && isOption(token.value))))
      throw wrongCall(command, `${token.rawName} needs a ${flag.value}`)
    if (flag.value === 'FILE' && token.value === '') throw wrongCall(command, `${token.rawName} needs a FILE`)
  }
  return { flags: values as Flags, operands: positionals }
}

function checkFlags(command: CommandName, flags: Flags): void {
  const { engine, all, each, encoding, check, output } = flags
  if (engine !== undefined && !ENGINES.includes(engine))
    throw wrongCall(command, `--engine is one of ${ENGINES.join(', ')}, but got "${engine}"`)
  if (all && each) throw wrongCall(command, '--all and --each cannot be used together')
  if (flags['keep-going'] && !each) throw wrongCall(command, '--keep-going needs --each')
  if (all && engine !== undefined && engine !== 'parallel')
    throw wrongCall(command, '--all runs only on the parallel engine')
  const service = (['repair', 'tree'] as const).find((name) => flags[name])
  const rival = (['all', 'each', 'trace', 'profile'] as const).find((name) => flags[name])
  if (service && rival) throw wrongCall(command, `--${service} and --${rival} cannot be used together`)
  for (const [name, most] of NUMBERS) {
    const given = flags[name]
    if (given !== undefined && !(/^\d+$/.test(given) && Number(given) <= most))
      throw wrongCall(command, `--${name} is a whole number from 0 to ${most}, but got "${given}"`)
  }
  if (flags.count !== undefined && output !== undefined)
    throw wrongCall(command, '--count and --output cannot be used together')
  if (command === 'playground' && output === undefined) throw wrongCall(command, 'playground needs --output FILE')
  if (flags.watch && (output === '-' || flags.sample?.includes('-')))
    throw wrongCall(command, '--watch needs files, and not standard input or output')
  if (check && output === '-') throw wrongCall(command, '--check needs a file to compare with')
  try {
    new TextDecoder(encoding)
  } catch {
    throw new Stop(
      MISUSE,
      `--encoding does not know "${encoding}"`,
      'It takes names such as utf-16le, windows-1252 and shift_jis.',
    )
  }
}

function stateOf(json: string | undefined): unknown {
  try {
    return json === undefined ? undefined : JSON.parse(json)
  } catch (error) {
    throw new Stop(MISUSE, `--state is not JSON: ${(error as Error).message}`)
  }
}

/** `null` if the call asks for help. */
export function readCall(command: CommandName, args: string[]): Call | null {
  const { flags, operands } = split(command, args)
  if (flags.help) return null
  const [grammar, file = '-'] = operands
  if (grammar === undefined) throw wrongCall(command, `${command} needs a GRAMMAR`)
  const extra = operands[COMMANDS[command].operands.split(' ').length]
  if (extra !== undefined)
    throw wrongCall(command, `${command} takes ${COMMANDS[command].operands}, but also got "${extra}"`)
  checkFlags(command, flags)
  return { grammar, file, state: stateOf(flags.state), flags }
}
