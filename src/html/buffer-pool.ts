/**
 * Page-sized buffers, used again and again. Every 10 MB or so of new ones brings on a full garbage collection,
 * after which V8 has to optimise much of our code anew, and that costs more CPU than the rewriting itself.
 */

const SMALLEST_EXPONENT = 15
const MAX_IDLE_BYTES = 8 * 1024 * 1024

/** By the base-2 logarithm of their size. */
const idle: ArrayBuffer[][] = []
let idleBytes = 0

const exponentOf = (length: number) => Math.max(32 - Math.clz32(Math.max(length, 1) - 1), SMALLEST_EXPONENT)

/** A buffer of at least this length. It may hold another page's bytes, so only what is written to it may be read. */
export function borrowBuffer(length: number): ArrayBuffer {
  const exponent = exponentOf(length)
  const buffer = idle[exponent]?.pop()
  idleBytes -= buffer?.byteLength ?? 0
  return buffer ?? new ArrayBuffer(2 ** exponent)
}

/** Takes back a buffer that nobody will look at again. One that is never returned is merely collected. */
export function returnBuffer(buffer: ArrayBuffer): void {
  const { byteLength } = buffer
  const exponent = exponentOf(byteLength)
  if (byteLength !== 2 ** exponent || idleBytes + byteLength > MAX_IDLE_BYTES) return
  idle[exponent] ??= []
  idle[exponent].push(buffer)
  idleBytes += byteLength
}
