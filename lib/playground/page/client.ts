import type { Answer, Contents, Greeting, Question, Questions } from '../protocol.js'

/** The worker had to be stopped. */
export class Stopped extends Error {}

/** A newer question of the same kind came before this one had been put. */
export class Superseded extends Error {}

interface Waiting extends Question {
  resolve(value: never): void
  reject(error: Error): void
}

/** How long a question may take. A longer text gets more. */
const secondsFor = ([text]: readonly unknown[]): number =>
  5 + Math.floor(typeof text === 'string' ? text.length / 50_000 : 0)

/** Puts questions to a worker one at a time, and replaces the worker if it does not answer. */
export class Client {
  private readonly url: string
  private worker: Worker | null = null
  /** The first is with the worker. */
  private readonly queue: Waiting[] = []
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(
    private readonly contents: Contents,
    /** For a worker whose every question begins by parsing its text, so that none would fare better. */
    private readonly givesUpOnText = false,
  ) {
    this.url = URL.createObjectURL(new Blob([contents.worker], { type: 'text/javascript' }))
  }

  private hopeless: { readonly text: unknown; readonly error: Error } | undefined

  ask<Name extends keyof Questions>(
    name: Name,
    ...args: Parameters<Questions[Name]>
  ): Promise<ReturnType<Questions[Name]>> {
    return new Promise((resolve, reject) => {
      const older = this.queue.findIndex((waiting, index) => index > 0 && waiting.name === name)
      if (older > 0) this.queue.splice(older, 1)[0]!.reject(new Superseded())
      if (this.queue.push({ name, args, resolve, reject }) === 1) this.putNext()
    })
  }

  private putNext(): void {
    if (this.queue.length === 0) return
    const { name, args } = this.queue[0]!
    if (this.hopeless !== undefined && this.hopeless.text === args[0]) return this.settle(this.hopeless.error)
    const seconds = secondsFor(args)
    const message = `The grammar had not finished after ${seconds} seconds, and was stopped.`
    this.timer = setTimeout(() => this.stop(message), seconds * 1000)
    ;(this.worker ??= this.start()).postMessage({ name, args } satisfies Question)
  }

  private start(): Worker {
    const worker = new Worker(this.url)
    worker.onmessage = ({ data }: MessageEvent<Greeting | Answer>) => {
      if ('value' in data) this.settle(null, data.value)
      else if ('failure' in data) this.settle(new Error(data.failure))
    }
    worker.onerror = (event) => (
      event.preventDefault(),
      this.stop(`The grammar failed: ${event.message ?? 'it cannot start'}`)
    )
    const { state, samples } = this.contents
    worker.postMessage({ state, samples })
    return worker
  }

  private stop(message: string): void {
    const { worker } = this
    if (worker !== null) worker.onmessage = worker.onerror = null
    worker?.terminate()
    this.worker = null
    const error = new Stopped(message)
    if (this.givesUpOnText) this.hopeless = { text: this.queue[0]?.args[0], error }
    this.settle(error)
  }

  private settle(error: Error | null, value?: unknown): void {
    clearTimeout(this.timer)
    const waiting = this.queue.shift()
    if (error === null) waiting?.resolve(value as never)
    else waiting?.reject(error)
    this.putNext()
  }
}
