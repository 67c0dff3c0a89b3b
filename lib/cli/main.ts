import { createRequire } from 'node:module'
import { inspect } from 'node:util'
import { type Call, readCall } from './call.js'
import { diagramCommand } from './diagram-command.js'
import { MISUSE, type Status, Stop, SUCCESS } from './exit.js'
import { type CommandName, COMMANDS, helpFor, overview } from './flags.js'
import { generateCommand } from './generate-command.js'
import { lintCommand } from './lint-command.js'
import { stderr, stdout } from './output.js'
import { parseCommand } from './parse-command.js'
import { compileCommand } from './compile-command.js'
import { hideProgress } from './progress.js'

const RUNNERS: Record<CommandName, (call: Call) => Promise<Status>> = {
  parse: parseCommand,
  compile: compileCommand,
  lint: lintCommand,
  diagram: diagramCommand,
  generate: generateCommand,
  // On demand, since the build step takes a while to load.
  playground: async (call) => (await import('./playground/command.js')).playgroundCommand(call),
}

const isCommand = (name: string | undefined): name is CommandName => name !== undefined && Object.hasOwn(COMMANDS, name)

const version = (): string => (createRequire(import.meta.url)('fourfold/package.json') as { version: string }).version

function answer(lines: readonly string[]): Status {
  stdout.say(...lines)
  return SUCCESS
}

async function dispatch([name, ...args]: string[]): Promise<Status> {
  if (name === '--version' || name === '-v') return answer([version()])
  if (name === '--help' || name === '-h' || name === 'help')
    return answer(isCommand(args[0]) ? helpFor(args[0]) : overview())
  if (name === undefined) {
    stderr.say(...overview())
    return MISUSE
  }
  if (!isCommand(name))
    throw new Stop(
      MISUSE,
      `there is no command "${name}"`,
      `The commands are ${Object.keys(COMMANDS).join(', ')}; see "fourfold --help".`,
    )
  const call = readCall(name, args)
  return call === null ? answer(helpFor(name)) : RUNNERS[name](call)
}

/** Whatever is not the command's own comes from the grammar's code, where its stack is what helps. */
function explain(error: unknown): Status {
  if (error instanceof Stop) {
    stderr.say(...error.lines())
    return error.status
  }
  // By name, since the grammar may have its own copy of the library.
  if ((error as Error | null)?.name === 'GrammarError')
    stderr.say(`fourfold: a mistake in the grammar: ${(error as Error).message}`)
  else stderr.say('fourfold: the grammar threw an exception', ...inspect(error).split('\n'))
  return MISUSE
}

/** Ends the process for a fault outside the chain of promises that `main` waits on. */
function abort(error: unknown): never {
  stdout.flush()
  const status = explain(error)
  stderr.flush()
  hideProgress(false)
  process.exit(status)
}

const neverSettles = (): never => abort(new Stop(MISUSE, 'the grammar waits for a promise that never settles'))

export async function main(args: string[]): Promise<Status> {
  process.on('uncaughtException', abort).on('unhandledRejection', abort).on('beforeExit', neverSettles)
  try {
    // Values that came before a fault are printed before it.
    return await dispatch(args).finally(() => stdout.flush())
  } catch (error) {
    return explain(error)
  } finally {
    process.off('beforeExit', neverSettles)
    stderr.flush()
    hideProgress(false)
  }
}
