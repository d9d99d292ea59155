import { type Bytes, concat, NO_BYTES } from '../html/byte-window.ts'

/** workerd's own pass-through stream, which costs a fraction of one written in JavaScript. */
declare const IdentityTransformStream: (new () => TransformStream<Bytes, Bytes>) | undefined

export const isWorkerd = (): boolean => typeof IdentityTransformStream === 'function'

/** workerd's default reads bring 4 KiB at a time, and the cost is in their number. */
const READ_BYTES = 128 * 1024

/** The body that was being read has failed, as against our own code. */
export class BodyError extends Error {
  constructor(cause: unknown) {
    super(`edgehead: the origin's response broke off: ${cause instanceof Error ? cause.message : cause}`, {
      cause,
    })
  }
}

/** Reads a body in large chunks. A read that its caller stops waiting for is not lost. */
export class BodyReader {
  isDone = false
  #reader: ReadableStreamBYOBReader | ReadableStreamDefaultReader<Bytes>
  #fillsBuffers = false
  #buffer: ArrayBuffer | undefined
  #pending: Promise<Bytes | undefined> | undefined

  constructor(body: ReadableStream<Bytes>) {
    let reader: ReadableStreamBYOBReader | undefined
    try {
      if (isWorkerd()) reader = body.getReader({ mode: 'byob' })
    } catch {
      // Not a byte stream.
    }
    this.#fillsBuffers = reader !== undefined
    this.#reader = reader ?? body.getReader()
  }

  /** Waits for the next chunk and leaves it for `read`. Gives nothing at the end. */
  peek(): Promise<Bytes | undefined> {
    this.#pending ??= this.#readChunk()
    return this.#pending
  }

  async read(): Promise<Bytes | undefined> {
    const chunk = await this.peek()
    this.#pending = undefined
    this.isDone = chunk === undefined
    return chunk
  }

  /** Reads at least `length` bytes, unless the body ends first. */
  async readAtLeast(length: number): Promise<Bytes> {
    const chunks: Bytes[] = []
    for (let total = 0; total < length && !this.isDone; total += chunks.at(-1)?.length ?? 0)
      chunks.push((await this.read()) ?? NO_BYTES)
    return concat(chunks)
  }

  cancel(): void {
    this.#pending?.catch(() => {})
    this.#reader.cancel().catch(() => {})
  }

  async #readChunk(): Promise<Bytes | undefined> {
    try {
      if (!this.#fillsBuffers)
        return (await (this.#reader as ReadableStreamDefaultReader<Bytes>).read()).value
      const { value, done } = await this.#reader.read(
        new Uint8Array(this.#buffer ?? new ArrayBuffer(READ_BYTES)),
      )
      if (!value || (done && value.length === 0)) return undefined
      this.#buffer = value.buffer
      return value.slice()
    } catch (error) {
      throw new BodyError(error)
    }
  }
}

/** Turns each chunk into the bytes to send. It is called a last time, without a chunk, at the end. */
export type Transform = (chunk: Bytes | undefined) => Bytes

const unchanged: Transform = (chunk) => chunk ?? NO_BYTES

/**
 * A stream of `first` and then the rest of `reader`. It fails when the body does, so that a cut page never
 * looks whole, and cancels the body when its own reader leaves.
 */
export function streamRest(
  first: Bytes,
  reader: BodyReader,
  transform = unchanged,
  onError?: (error: unknown) => void,
): ReadableStream<Bytes> {
  const { readable, writable } =
    typeof IdentityTransformStream === 'function'
      ? new IdentityTransformStream()
      : new TransformStream<Bytes, Bytes>()
  const writer = writable.getWriter()
  let hasLeft = false
  const leave = () => {
    hasLeft = true
    reader.cancel()
  }
  writer.closed.catch(leave)

  void (async () => {
    try {
      for (let bytes = first; !hasLeft; bytes = transform(await reader.read())) {
        if (bytes.length > 0) await writer.write(bytes).catch(leave)
        if (reader.isDone) return await writer.close().catch(leave)
      }
    } catch (error) {
      if (!hasLeft) onError?.(error)
      writer.abort(error).catch(() => {})
    }
  })()
  return readable
}

export const isGzip = (start: Bytes): boolean => start[0] === 0x1f && start[1] === 0x8b

export const gunzip = (start: Bytes, reader: BodyReader): BodyReader =>
  new BodyReader(streamRest(start, reader).pipeThrough(new DecompressionStream('gzip')))
