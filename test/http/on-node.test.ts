import { once } from 'node:events'
import { gzipSync } from 'node:zlib'
import { serve } from '@hono/node-server'
import { edgehead, origin } from 'edgehead'
import { Hono } from 'hono'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { send, startOrigin } from '../support/http.ts'
import { PAGE, REWRITTEN_TITLE, readUntil } from '../support/proxied-site.ts'

let behind
let server
const request = (path, init = {}) =>
  send(server.address().port, path, { ...init, headers: { host: 'site.test', ...init.headers } })

beforeAll(async () => {
  behind = await startOrigin()
  const app = new Hono()
  app.use(edgehead({ baseUrl: 'https://site.test', routes: { '/*': { title: 'Routed' } }, onError() {} }))
  app.all('*', origin(behind.url))
  server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 })
  await once(server, 'listening')
})
afterAll(async () => {
  server.close().closeAllConnections()
  await behind.stop()
})

test('a compressed page is rewritten on Node.js', async () => {
  behind.serve(gzipSync(PAGE), { 'content-encoding': 'gzip' })
  expect(await (await request('/')).text()).toMatch(/<title>Routed<\/title>.*<\/html>$/)
})

test('a compressed script has headers that suit its body', async () => {
  const body = gzipSync('start()')
  behind.serve(body, {
    'content-type': 'text/javascript',
    'content-encoding': 'gzip',
    'content-length': body.length,
  })
  const response = await request('/a.js', { headers: { 'accept-encoding': 'gzip' } })
  expect([response.headers['content-encoding'], await response.text()]).toEqual([undefined, 'start()'])
})

test('a redirect in raw UTF-8 is encoded once', async () => {
  behind.serve('', { location: Buffer.from(`${behind.url}/café`).toString('latin1') }, 302)
  expect((await request('/')).headers.location).toBe('http://site.test/caf%C3%A9')
})

test('a body is uploaded', async () => {
  behind.handler = (incoming, outgoing) => incoming.pipe(outgoing)
  expect(await (await request('/', { method: 'POST', body: 'sent' })).text()).toBe('sent')
})

test("a page streams, and the origin's stream ends when the visitor leaves", async () => {
  let open
  behind.handler = (_, outgoing) => {
    open = outgoing
    outgoing.writeHead(200, { 'content-type': 'text/html' }).write(PAGE)
  }
  const { stream } = await request('/')
  expect(await readUntil(stream, 'Text')).toContain(REWRITTEN_TITLE)
  stream.destroy()
  await vi.waitFor(() => expect(open.destroyed).toBe(true), { timeout: 20_000 })
})
