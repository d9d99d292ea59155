import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { brotliCompressSync, deflateSync, gunzipSync, gzipSync, zstdCompressSync } from 'node:zlib'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { parsePage } from '../support/parsed-page.ts'
import { AS_BROWSER, PAGE, REWRITTEN_TITLE, readUntil, useProxiedSite } from '../support/proxied-site.ts'

const HTML = { 'content-type': 'text/html' }

const site = useProxiedSite(
  (url) => `
    app.use(site({
      routes: {
        '/*': { title: 'Routed' },
        '/products/:id': async ({ params, page }) => {
          await scheduler.wait(params.id % 17)
          return { title: params.id, description: (await page()).title }
        },
      },
    }))
    app.get('/fails-at-end', () => {
      const start = (controller) => controller.enqueue(new TextEncoder().encode(${JSON.stringify(PAGE)}))
      const pull = (controller) => controller.error(new Error('lost'))
      return new Response(new ReadableStream({ start, pull }), { headers: { 'content-type': 'text/html; charset=utf-8' } })
    })
    app.all('/impatient', origin('${url}', { timeout: 100 }))
    app.all('*', origin('${url}'))`,
)

/** Makes the origin send this much and then wait. Resolves with its open response. */
function sendAndWait(start, headers = HTML) {
  return new Promise((resolve) => {
    site.origin.handler = (_, response) =>
      response.writeHead(200, headers).write(start, () => resolve(response))
  })
}

describe('compression', () => {
  test.each([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
  ])('a page in %s is rewritten, and only what can be decoded is asked for', async (coding, compress) => {
    const body = compress(PAGE)
    site.origin.serve(body, { 'content-encoding': coding, 'content-length': body.length })
    const response = await site.request('/', { headers: { 'accept-encoding': 'gzip, deflate, br, zstd' } })
    expect(await response.text()).toMatch(/<title>Routed<\/title>.*<\/html>$/)
    expect(response.headers['content-encoding']).toBeUndefined()
    expect(site.origin.requests[0].headers['accept-encoding']).toBe('gzip, br')
  })

  test.each([
    ['zstd', zstdCompressSync],
    ['deflate', deflateSync],
    ['gzip, gzip', (page) => gzipSync(gzipSync(page))],
  ])('a page that comes in %s all the same is passed on as it is', async (coding, compress) => {
    site.origin.serve(compress(PAGE), { 'content-encoding': coding })
    const response = await site.request('/')
    expect([response.headers['content-encoding'], await response.bytes()]).toEqual([coding, compress(PAGE)])
  })

  test('a compressed script is not even decoded', async () => {
    const body = gzipSync('start()'.repeat(999), { level: 1 })
    site.origin.serve(body, {
      'content-type': 'text/javascript',
      'content-encoding': 'gzip',
      'content-length': body.length,
    })
    const response = await site.request('/a.js', { headers: { 'accept-encoding': 'gzip' } })
    expect([response.headers['content-length'], await response.bytes()]).toEqual([`${body.length}`, body])
  })

  test('a compressed fragment arrives whole', async () => {
    const body = gzipSync('<li>row</li>')
    site.origin.serve(body, { 'content-encoding': 'gzip', 'content-length': body.length })
    const response = await site.request('/', { headers: { 'accept-encoding': 'gzip' } })
    const bytes = await response.bytes()
    expect(String(response.headers['content-encoding'] ? gunzipSync(bytes) : bytes)).toBe('<li>row</li>')
  })
})

describe('what is left untouched', () => {
  test.each([
    ['JSON', { 'content-type': 'application/json' }, 200, {}],
    ['plain text', { 'content-type': 'text/plain' }, 200, {}],
    ['a Turbo stream', { 'content-type': 'text/vnd.turbo-stream.html' }, 200, {}],
    ['an attachment', { 'content-disposition': 'Attachment; filename=a.html' }, 200, {}],
    ['no-transform', { 'cache-control': 'public, No-Transform' }, 200, {}],
    ['status 201', {}, 201, {}],
    ['status 404', {}, 404, {}],
    ['status 500', {}, 500, {}],
    ['an answer to htmx', {}, 200, { 'hx-request': 'true' }],
    ['an answer to a Turbo frame', {}, 200, { 'turbo-frame': 'cart' }],
  ])('%s', async (_, headers, status, asking) => {
    site.origin.serve(PAGE, { etag: '"a"', ...headers }, status)
    const response = await site.request('/', { headers: asking })
    expect([response.status, response.headers.etag, await response.text()]).toEqual([status, '"a"', PAGE])
  })

  test.each([
    ['JSON', '/ajax.php', {}, '{"ok":true,"preview":"<p>a</p><html><body>Hi</body></html>"}'],
    ['a script', '/widget.php', {}, "document.write('<html><body>Hi')"],
    ['a script that is loaded as one', '/widget.php', { 'sec-fetch-dest': 'script' }, '// <html>\nstart()'],
    [
      'a feed',
      '/feed',
      {},
      '<?xml version="1.0"?><rss><title>a</title><description><![CDATA[<html><body>]]></description></rss>',
    ],
    ['an archive', '/download', {}, 'PK\x03\x04 index.html<!doctype html><title>a</title>'],
    [
      'a fetched fragment',
      '/preview',
      { 'sec-fetch-dest': 'empty' },
      '<div><html><body>Hi</body></html></div>',
    ],
  ])('%s that is labelled as HTML and has a page in it', async (_, path, headers, body) => {
    site.origin.serve(body)
    expect(await (await site.request(path, { headers })).text()).toBe(body)
  })

  test.each(['', '<!doctype html><html><head>'])(
    'nor is a stream of scripts held back behind %j',
    async (start) => {
      const open = sendAndWait(`${start}<script>progress(1)</script>`)
      const { stream } = await site.request('/import')
      expect(await readUntil(stream, 'progress(1)')).toMatch(/<script>progress\(1\)<\/script>$/)
      ;(await open).end()
    },
  )

  test('but not a link that htmx has boosted', async () => {
    const response = await site.request('/', { headers: { 'hx-request': 'true', 'hx-boosted': 'true' } })
    expect(await response.text()).toContain(REWRITTEN_TITLE)
  })
})

describe.each(['site.test', 'preview.test'])('on %s', (host) => {
  test.each(['POST', 'PUT', 'PATCH', 'DELETE'])(
    'the body of a %s flows both ways, with its length',
    async (method) => {
      const body = randomBytes(3_000_000)
      site.origin.handler = (request, response) => request.pipe(response)
      const response = await site.request('/upload', {
        method,
        body,
        headers: { host, 'content-length': body.length },
      })
      expect((await response.bytes()).equals(body)).toBe(true)
      expect(site.origin.requests[0]).toMatchObject({
        method,
        headers: { 'content-length': `${body.length}` },
      })
    },
  )

  test('each event of a stream arrives before the next is sent', async () => {
    const open = sendAndWait('data: 1\n\n', { 'content-type': 'text/event-stream' })
    const { stream } = await site.request('/events', { headers: { host } })
    expect(await readUntil(stream, '\n\n')).toBe('data: 1\n\n')
    ;(await open).end('data: 2\n\n')
    expect(await readUntil(stream, '\n\n')).toBe('data: 2\n\n')
  })

  test('a WebSocket connects, with its subprotocol and its cookie', async () => {
    const server = new WebSocketServer({ server: site.origin.server })
    server.on('connection', (socket, { headers }) => {
      socket.on('message', (data) => socket.send(`${data} ${headers.cookie} ${headers.origin}`))
    })
    const socket = new WebSocket(`ws://127.0.0.1:${site.worker.port}/live`, ['chat'], {
      headers: { host, cookie: 'a=1', origin: `http://${host}` },
    })
    onTestFinished(() => {
      socket.terminate()
      server.close()
    })
    await once(socket, 'open')
    socket.send('hello')
    const [answer] = await once(socket, 'message')
    expect([socket.protocol, String(answer)]).toEqual(['chat', `hello a=1 ${site.origin.url}`])
  })
})

describe('a page on its way', () => {
  test.each([
    ['the head and some of the body', '<!doctype html><head><title>a</title></head><body><p>first', 'first'],
    ['the head alone', '<!doctype html><head><title>a</title></head>', '</head>'],
    ['a head without a title', '<!doctype html><head></head><body>first', 'first'],
  ])('reaches the visitor while the origin waits after %s', async (_, start, last) => {
    const open = sendAndWait(start)
    const { stream } = await site.request('/', { headers: AS_BROWSER })
    expect(await readUntil(stream, last)).toContain(REWRITTEN_TITLE)
    ;(await open).end('<title>late</title><p>rest')
    expect(await readUntil(stream, 'rest')).not.toContain('<title>')
  })

  test('reaches the visitor bit by bit although the origin has stated its length', async () => {
    const parts = ['<!doctype html><head><title>a</title></head><body><p>first', '<p>second', '<p>third']
    const open = sendAndWait(parts[0], { ...HTML, 'content-length': parts.join('').length })
    const { stream } = await site.request('/', { headers: AS_BROWSER })
    expect(await readUntil(stream, 'first')).toContain(REWRITTEN_TITLE)
    for (const part of parts.slice(1)) {
      ;(await open).write(part)
      expect(await readUntil(stream, part)).toBe(part)
    }
    ;(await open).end()
  })

  test.each([
    ['a page in chunks', HTML],
    ['a page with a length', { ...HTML, 'content-length': 9999 }],
    ['a script', { 'content-type': 'text/javascript' }],
  ])('fails for the visitor when %s breaks off', async (_, headers) => {
    const open = sendAndWait(PAGE.replace('</body></html>', ''), headers)
    const response = await site.request('/')
    await readUntil(response.stream, 'Text')
    ;(await open).destroy()
    await expect(response.text()).rejects.toThrow()
  })

  test('is sent in one piece if it is small and has come whole', async () => {
    site.origin.serve(PAGE)
    // The page and its end may arrive apart on a busy machine.
    await vi.waitFor(async () => {
      const response = await site.request('/')
      const text = await response.text()
      expect(text).toContain(REWRITTEN_TITLE)
      expect(response.headers['content-length']).toBe(`${Buffer.byteLength(text)}`)
    }, 20_000)
  })

  test('is not held for what follows its </html>, and loses none of that', async () => {
    const open = sendAndWait(PAGE)
    const { stream } = await site.request('/')
    await readUntil(stream, '</html>')
    ;(await open).end('<title>late</title><p>rest')
    expect(await readUntil(stream, 'rest')).toBe('<p>rest')
  })

  test('does not pass for whole when it fails right behind its </html>', async () => {
    await expect(site.request('/fails-at-end').then((response) => response.text())).rejects.toThrow()
    expect((await site.worker.reports()).errors).toEqual([expect.stringContaining('lost')])
  })

  test('fails for the visitor when its gzip stream is cut short', async () => {
    const body = gzipSync(PAGE.replace('Text', randomBytes(300_000).toString('hex')))
    site.origin.serve(body.subarray(0, -5000), { 'content-encoding': 'gzip' })
    await expect(site.request('/').then((response) => response.text())).rejects.toThrow()
  })

  test('is a 502 when it breaks off within the head', async () => {
    sendAndWait('<!doctype html><head><title>a').then((response) => setTimeout(() => response.destroy(), 50))
    expect((await site.request('/')).status).toBe(502)
    expect((await site.worker.reports()).errors).toHaveLength(1)
  })

  test("has the origin's stream cancelled when the visitor leaves", async () => {
    const open = sendAndWait(PAGE)
    const { stream } = await site.request('/')
    await readUntil(stream, 'Text')
    const response = await open
    stream.destroy()
    // workerd learns that a visitor has left only when it has something to send.
    const isCancelled = () => {
      response.write('more')
      expect(response.destroyed).toBe(true)
    }
    await vi.waitFor(isCancelled, { timeout: 20_000 })
    expect((await site.worker.reports()).errors).toEqual([])
  })

  test('never has the tags of another that overlaps it', async () => {
    site.origin.handler = ({ url }, response) => {
      response.writeHead(200, HTML).write('<!doctype html><head><ti')
      setTimeout(() => response.end(`tle>${url}</title></head><body>${url.repeat(9999)}`), url.length * 3)
    }
    const ids = Array.from({ length: 200 }, (_, id) => `${id}`)
    const pages = await Promise.all(
      ids.map(async (id) => parsePage(await (await site.request(`/products/${id}`)).text())),
    )
    const seen = pages.map((page, id) => [
      ...['title', 'description', 'canonical'].flatMap(page.values),
      page.html.endsWith(`<body>${`/products/${id}`.repeat(9999)}`),
    ])
    expect(seen).toEqual(ids.map((id) => [id, `/products/${id}`, `https://site.test/products/${id}`, true]))
  })
})

describe('an origin that fails', () => {
  test.each([
    ['drops the connection', '/', (request) => request.socket.destroy(), 502, 'could not be reached'],
    ['does not answer', '/impatient', () => {}, 504, 'timed out after 100 ms'],
  ])('by which it %s is reported', async (_, path, handler, status, message) => {
    site.origin.handler = handler
    expect(await site.request(path)).toMatchObject({ status, headers: { 'cache-control': 'no-store' } })
    expect((await site.worker.reports()).errors).toEqual([expect.stringContaining(message)])
  })

  test('is not timed once its answer has begun', async () => {
    sendAndWait(PAGE).then((response) => setTimeout(() => response.end('end'), 300))
    expect(await (await site.request('/impatient')).text()).toMatch(/end$/)
  })
})
