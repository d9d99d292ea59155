import { borrowBuffer, returnBuffer } from './buffer-pool.ts'
import { type Bytes, concat, NO_BYTES } from './byte-window.ts'

/** workerd's own pass-through stream, which costs a fraction of one written in JavaScript. */
declare const IdentityTransformStream: (new () => TransformStream<Bytes, Bytes>) | undefined

export const isWorkerd = (): boolean => typeof IdentityTransformStream === 'function'

/** workerd's default reads bring 4 KiB at a time, and the cost is in their number. */
const READ_BYTES = 128 * 1024

/**
 * Until its `stack` is read, an error holds the objects of all its frames, and so the stream that failed. workerd
 * holds a stream's error where the garbage collector cannot see that circle, and the whole request would leak.
 */
function withoutFrames<T>(error: T): T {
  // A call, since a minifier may drop a bare read.
  if (error instanceof Error) Reflect.get(error, 'stack')
  return error
}

/** The body that was being read has failed, as against our own code. */
export class BodyError extends Error {
  constructor(cause: unknown) {
    super(`edgehead: the origin's response broke off: ${cause instanceof Error ? cause.message : cause}`, {
      cause,
    })
  }
}

/**
 * Reads a body in large chunks. A read that its caller stops waiting for is not lost.
 * A chunk is only lent: the next `peek` or `read` takes its buffer back.
 */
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
    for (let total = 0; total < length && !this.isDone; ) {
      const chunk = (await this.read()) ?? NO_BYTES
      total += chunk.length
      chunks.push(total < length ? new Uint8Array(chunk) : chunk)
    }
    return concat(chunks)
  }

  cancel(): void {
    this.#pending?.catch(() => {})
    this.#reader.cancel().catch(() => {})
  }

  async #readChunk(): Promise<Bytes | undefined> {
    try {
      if (!this.#fillsBuffers) {
        const { value } = await (this.#reader as ReadableStreamDefaultReader<Bytes>).read()
        // A handler's own stream may give strings or buffers, which some servers take.
        return value === undefined || value instanceof Uint8Array
          ? value
          : new Uint8Array(await new Blob([value]).arrayBuffer())
      }
      const { value, done } = await this.#reader.read(
        new Uint8Array(this.#buffer ?? borrowBuffer(READ_BYTES)),
      )
      const isOver = !value || (done && value.length === 0)
      this.#buffer = isOver ? undefined : value.buffer
      if (isOver && value) returnBuffer(value.buffer)
      return isOver ? undefined : value
    } catch (error) {
      throw withoutFrames(new BodyError(withoutFrames(error)))
    }
  }
}

export interface Passage {
  /** Turns each chunk into the bytes to send. It is called a last time, without a chunk, at the end. */
  transform?(chunk: Bytes | undefined): Bytes
  onError?(error: unknown): void
  /** Called when the last byte has been sent, and the buffers behind it are free. */
  onSent?(): void
}

/**
 * A stream of `first` and then the rest of `reader`. It fails when the body does, so that a cut page never
 * looks whole, and cancels the body when its own reader leaves. The bytes need last only until the next read.
 * `pipeTo` would be faster, but workerd fails it for a body that comes out of HTMLRewriter or a native stream,
 * and for any other it fails alike whether the origin broke off or the visitor left.
 */
export function streamRest(first: Bytes, reader: BodyReader, passage: Passage = {}): ReadableStream<Bytes> {
  const { transform = (chunk) => chunk ?? NO_BYTES, onError, onSent } = passage
  const isNative = typeof IdentityTransformStream === 'function'
  const { readable, writable } = isNative
    ? new IdentityTransformStream()
    : new TransformStream<Bytes, Bytes>()
  const writer = writable.getWriter()
  let hasLeft = false
  const leave = (reason: unknown) => {
    withoutFrames(reason)
    hasLeft = true
    reader.cancel()
  }
  writer.closed.catch(leave)

  void (async () => {
    try {
      for (let bytes = first; !hasLeft; bytes = transform(await reader.read())) {
        // The native stream has copied the bytes by the time that a write ends. The standard one hands them on.
        if (bytes.length > 0) await writer.write(isNative ? bytes : new Uint8Array(bytes)).catch(leave)
        if (hasLeft) return
        if (!reader.isDone) continue
        onSent?.()
        return await writer.close().catch(leave)
      }
    } catch (error) {
      if (!hasLeft) onError?.(error)
      writer.abort(withoutFrames(error)).catch(() => {})
    }
  })()
  return readable
}

export const isGzip = (start: Bytes): boolean => start[0] === 0x1f && start[1] === 0x8b

export const gunzip = (start: Bytes, reader: BodyReader): BodyReader =>
  new BodyReader(streamRest(start, reader).pipeThrough(new DecompressionStream('gzip')))
