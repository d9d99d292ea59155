import { Hono } from 'hono'
import { edgehead } from '../../src/index.ts'

/** Cuts bytes into chunks of these sizes, over and over. */
export function cut(bytes, sizes) {
  const chunks = []
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
    chunks.push(new Uint8Array(bytes.subarray(at, at + sizes[chunks.length % sizes.length])))
  return chunks
}

/** Gives a function that sends a page through the middleware in chunks. It throws what `onError` hears. */
export function createRewriter(config) {
  const app = new Hono()
  app.use(
    edgehead({
      baseUrl: 'https://site.test',
      onError: (error, c) => c.env.errors.push(error),
      onWarning() {},
      ...config,
    }),
  )
  app.get('*', ({ env: { chunks, type } }) => {
    const rest = chunks.values()
    const pull = (controller) => {
      const { done, value } = rest.next()
      return done ? controller.close() : controller.enqueue(value)
    }
    return new Response(new ReadableStream({ pull }), { headers: { 'content-type': type } })
  })

  return async (page, { sizes = [Number.POSITIVE_INFINITY], type = 'text/html; charset=utf-8' } = {}) => {
    const env = { chunks: cut(Buffer.from(page), sizes), type, errors: [] }
    const response = await app.request('https://site.test/page', {}, env)
    const bytes = Buffer.from(await response.arrayBuffer())
    if (env.errors.length > 0) throw env.errors[0]
    return bytes
  }
}

/** How long the middleware reads on behind a head depends on the clock, which a busy machine must not move. */
export function stopClock() {
  const { now } = Date
  const stoppedAt = now()
  Date.now = () => stoppedAt
  return () => {
    Date.now = now
  }
}
