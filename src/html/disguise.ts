import { type Bytes, concat, NO_BYTES } from './byte-window.ts'

/**
 * In UTF-16 and ISO-2022-JP a byte that looks like `<` may be part of another character. Such a page is
 * scanned in a disguise in which ASCII means ASCII, and which comes off without the loss of a byte.
 */
export interface Disguise {
  put(chunk: Bytes): Bytes
  /** Takes any run of disguised bytes that is cut at an ASCII character or where `put` cut it. */
  remove(bytes: Bytes): Bytes
  /** What `put` still holds when the page ends. */
  leftover(): Bytes
}

/** A code unit outside ASCII becomes three bytes with their high bits set. */
function utf16(littleEndian: boolean): Disguise {
  let oddByte = NO_BYTES
  return {
    put(chunk) {
      const bytes = concat([oddByte, chunk])
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
      const output = new Uint8Array((bytes.length >> 1) * 3)
      let length = 0
      for (let at = 0; at + 1 < bytes.length; at += 2) {
        const unit = view.getUint16(at, littleEndian)
        if (unit >= 0x80) {
          output[length++] = 0x80 | (unit >> 14)
          output[length++] = 0x80 | (unit >> 7)
        }
        output[length++] = unit < 0x80 ? unit : 0x80 | unit
      }
      oddByte = bytes.slice(bytes.length & ~1)
      return output.subarray(0, length)
    },
    remove(bytes) {
      const view = new DataView(new ArrayBuffer(bytes.length * 2))
      const bits = (at: number) => (bytes[at] as number) & 0x7f
      let length = 0
      for (let at = 0; at < bytes.length; length += 2) {
        const unit =
          (bytes[at] as number) < 0x80 ? bits(at++) : (bits(at++) << 14) | (bits(at++) << 7) | bits(at++)
        view.setUint16(length, unit, littleEndian)
      }
      return new Uint8Array(view.buffer, 0, length)
    },
    leftover: () => oddByte,
  }
}

const ESCAPE = 0x1b
const VERBATIM = 0xff

/** Bytes between a shift out of ASCII and the shift back get their high bit set. */
function iso2022jp(): Disguise {
  let isShifted = false
  let sequence: number[] | undefined
  return {
    put(chunk) {
      const output = new Uint8Array(chunk.length * 2)
      let length = 0
      for (const byte of chunk) {
        if (byte >= 0x80) output[length++] = VERBATIM
        output[length++] = isShifted && byte > 0x20 && byte < 0x7f ? byte | 0x80 : byte
        if (byte === ESCAPE) sequence = []
        else if (sequence?.push(byte) === 2) {
          isShifted = !/\([BJ]/.test(String.fromCharCode(...sequence))
          sequence = undefined
        }
      }
      return output.subarray(0, length)
    },
    remove(bytes) {
      const output = new Uint8Array(bytes.length)
      let length = 0
      for (let at = 0; at < bytes.length; at++) {
        output[length++] = bytes[at] === VERBATIM ? (bytes[++at] as number) : (bytes[at] as number) & 0x7f
      }
      return output.subarray(0, length)
    },
    leftover: () => NO_BYTES,
  }
}

export function disguiseFor(encoding: string | undefined): Disguise | undefined {
  if (encoding?.startsWith('utf-16')) return utf16(encoding === 'utf-16le')
  return encoding === 'iso-2022-jp' ? iso2022jp() : undefined
}
