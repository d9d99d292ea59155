import type { Awaitable } from '../config/types.ts'

/** One call of a user's function, which is given up when it takes too long. */
export class TimedCall {
  #name: string
  #limit: number
  #controller: AbortController | undefined
  #abortReason: Error | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  #reject: ((reason: Error) => void) | undefined
  #hasProgressed = false
  #isPaused = false

  constructor(name: string, milliseconds: number) {
    this.#name = name
    this.#limit = milliseconds
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.#abortReason) this.#controller.abort(this.#abortReason)
    return this.#controller.signal
  }

  async run<T>(work: () => Awaitable<T>): Promise<T> {
    const result = work()
    if (typeof (result as Promise<T> | undefined)?.then !== 'function') return result
    try {
      return await new Promise<T>((resolve, reject) => {
        this.#reject = reject
        this.#startClock()
        ;(result as Promise<T>).then(resolve, reject)
      })
    } finally {
      this.#reject = undefined
      clearTimeout(this.#timer)
    }
  }

  /** Grants another period when this one ends, to work that is long but not stuck. Throws once it is given up. */
  progress(): void {
    if (this.#abortReason) throw this.#abortReason
    this.#hasProgressed = true
  }

  /** Stops the clock during a wait that is not the function's doing. */
  async excuse<T>(wait: Promise<T>): Promise<T> {
    this.#isPaused = true
    clearTimeout(this.#timer)
    try {
      return await wait
    } finally {
      this.#isPaused = false
      this.#startClock()
    }
  }

  abort(reason: Error): void {
    this.#abortReason ??= reason
    this.#reject?.(reason)
    this.#controller?.abort(reason)
  }

  #startClock(): void {
    if (this.#isPaused || !this.#reject) return
    this.#hasProgressed = false
    this.#timer = setTimeout(() => {
      if (this.#hasProgressed) this.#startClock()
      else
        this.abort(
          Object.assign(new Error(`edgehead: ${this.#name} timed out after ${this.#limit} ms`), {
            name: 'TimeoutError',
          }),
        )
    }, this.#limit)
  }
}
