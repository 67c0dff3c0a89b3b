import { getSystemErrorMap, inspect } from 'node:util'

export const SUCCESS = 0
/** The input was rejected, the grammar has findings, or a module is stale. */
export const REJECTED = 1
/** The call was wrong, or the grammar is broken. */
export const MISUSE = 2

export type Status = typeof SUCCESS | typeof REJECTED | typeof MISUSE

/** Ends the command with a message for the user. The hint says what to do about it. */
export class Stop extends Error {
  constructor(
    readonly status: Status,
    message: string,
    readonly hint?: string,
  ) {
    super(message)
  }

  lines(): string[] {
    const cause = this.cause === undefined ? [] : inspect(this.cause).split('\n')
    return [`fourfold: ${this.message}`, ...(this.hint?.split('\n') ?? []), ...cause]
  }
}

/** `action` completes "cannot …". */
export function fileTrouble(action: string, error: unknown): Stop {
  const { code, errno, message } = error as NodeJS.ErrnoException
  if (code === 'EISDIR') return new Stop(MISUSE, `cannot ${action}: it is a directory`)
  return new Stop(MISUSE, `cannot ${action}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`)
}
