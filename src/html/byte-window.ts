export type Bytes = Uint8Array<ArrayBuffer>

export const NO_BYTES: Bytes = new Uint8Array(0)

export function concat(parts: readonly Bytes[]): Bytes {
  if (parts.length === 1) return parts[0] as Bytes
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  let offset = 0
  for (const part of parts) {
    joined.set(part, offset)
    offset += part.length
  }
  return joined
}

/** The bytes of a page that have arrived and have not been passed on, addressed by their offset in the page. */
export class ByteWindow {
  bytes = NO_BYTES
  start = 0
  /** Room behind `bytes` in a buffer of our own. */
  #spare = 0

  get end(): number {
    return this.start + this.bytes.length
  }

  append(chunk: Bytes): void {
    const { bytes } = this
    const length = bytes.length + chunk.length
    if (bytes.length === 0) {
      this.bytes = chunk
      this.#spare = 0
      return
    }
    if (chunk.length <= this.#spare) {
      this.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, length)
      this.#spare -= chunk.length
    } else {
      // Doubling keeps the copying linear when a long head comes in small chunks.
      this.#spare = bytes.length
      this.bytes = new Uint8Array(new ArrayBuffer(length + this.#spare), 0, length)
      this.bytes.set(bytes)
    }
    this.bytes.set(chunk, bytes.length)
  }

  slice(from: number, to: number): Bytes {
    return this.bytes.subarray(from - this.start, to - this.start)
  }

  /** Gives up the bytes before `offset`. They are never written over, so they may still be on their way out. */
  take(offset: number): Bytes {
    const taken = this.slice(this.start, offset)
    this.bytes = this.bytes.subarray(taken.length)
    this.start += taken.length
    return taken
  }
}
