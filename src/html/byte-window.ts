import { borrowBuffer, returnBuffer } from './buffer-pool.ts'

export type Bytes = Uint8Array<ArrayBuffer>

export const NO_BYTES: Bytes = new Uint8Array(0)

/** Joins the parts, in what `allocate` gives for their length. */
export function concat(
  parts: readonly Bytes[],
  allocate = (length: number) => new Uint8Array(length),
): Bytes {
  if (parts.length === 1) return parts[0] as Bytes
  const joined = allocate(parts.reduce((length, part) => length + part.length, 0))
  let offset = 0
  for (const part of parts) {
    joined.set(part, offset)
    offset += part.length
  }
  return joined
}

/**
 * The bytes of a page that have arrived and have not been passed on, addressed by their offset in the page.
 * Whatever it hands out is good until the next `append`, `join` or `close`.
 */
export class ByteWindow {
  bytes = NO_BYTES
  start = 0
  #buffer = NO_BYTES
  #joined = NO_BYTES

  get end(): number {
    return this.start + this.bytes.length
  }

  append(chunk: Bytes): void {
    const { bytes } = this
    const old = this.#buffer
    const length = bytes.length + chunk.length
    let offset = bytes.byteOffset
    if (offset + length > old.length) {
      // Sizes double, which keeps the copying linear when a long head comes in small chunks.
      if (length > old.length) this.#buffer = new Uint8Array(borrowBuffer(length))
      this.#buffer.set(bytes)
      if (this.#buffer !== old) returnBuffer(old.buffer)
      offset = 0
    }
    this.#buffer.set(chunk, offset + bytes.length)
    this.bytes = this.#buffer.subarray(offset, offset + length)
  }

  slice(from: number, to: number): Bytes {
    return this.bytes.subarray(from - this.start, to - this.start)
  }

  /** Gives up the bytes before `offset`. */
  take(offset: number): Bytes {
    const taken = this.slice(this.start, offset)
    this.bytes = this.bytes.subarray(taken.length)
    this.start += taken.length
    return taken
  }

  /** Joins parts into one run for sending. */
  join(parts: Bytes[]): Bytes {
    return concat(parts, (length) => {
      if (length > this.#joined.length) {
        returnBuffer(this.#joined.buffer)
        this.#joined = new Uint8Array(borrowBuffer(length))
      }
      return this.#joined.subarray(0, length)
    })
  }

  /** Frees the buffers for other pages. The window is empty from here on. */
  close(): void {
    returnBuffer(this.#buffer.buffer)
    returnBuffer(this.#joined.buffer)
    this.bytes = this.#buffer = this.#joined = NO_BYTES
  }
}
