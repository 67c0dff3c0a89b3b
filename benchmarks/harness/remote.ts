import { type ChildProcess, fork } from 'node:child_process'
import { join } from 'node:path'
import type { Entrant } from './entrant.js'
import { BUILD } from './paths.js'

/** An `Entrant` in a process of its own. One call runs at a time. */
export class Remote {
  private readonly child: ChildProcess
  private readonly exited: Promise<string>

  constructor(nodeFlags: readonly string[] = []) {
    this.child = fork(join(BUILD, 'benchmarks/harness/worker.js'), {
      execArgv: [...nodeFlags],
      env: { ...process.env, NODE_ENV: 'production' },
    })
    this.exited = new Promise((resolve) => {
      this.child.once('exit', (code, signal) => resolve(signal ?? `code ${code}`))
      this.child.on('error', (error) => resolve(error.message))
    })
  }

  call<M extends keyof Entrant>(method: M, ...args: Parameters<Entrant[M]>): Promise<Awaited<ReturnType<Entrant[M]>>> {
    return new Promise((resolve, reject) => {
      void this.exited.then((how) => reject(new Error(`Its process ended with ${how}.`)))
      this.child.once('message', (reply: { value: never; error?: string }) =>
        reply.error === undefined ? resolve(reply.value) : reject(new Error(reply.error)),
      )
      this.child.send({ method, argument: args[0] })
    })
  }

  async stop(): Promise<void> {
    this.child.kill()
    await this.exited
  }
}
