import { createHash } from 'node:crypto'
import { Readable } from 'node:stream'
import { describe, expect, test } from 'vitest'
import { parsePage } from '../support/parsed-page.ts'
import { PAGE, REWRITTEN_TITLE, readUntil, useProxiedSite } from '../support/proxied-site.ts'

const MEBIBYTE = 1024 * 1024
const HEAD = '<!doctype html><head><title>a</title></head><body>'

const site = useProxiedSite(
  (url) => `
    app.use(site({ routes: { '/*': { title: 'Routed' }, '/:a/:b{.+}/end': {}, '/private': { robots: 'noindex' } } }))
    app.all('*', origin('${url}'))`,
)

/** Serves `start`, and then `filler` for as long as anyone reads, up to `total` bytes. */
function serveRepeated(start, filler, total) {
  const block = Buffer.from(filler.repeat(Math.ceil(65_536 / filler.length)))
  const sent = { bytes: 0, hash: createHash('sha1') }
  site.origin.handler = (_, response) => {
    response.writeHead(200, { 'content-type': 'text/html' }).write(start)
    Readable.from(
      (function* () {
        for (; sent.bytes < total; sent.bytes += block.length) {
          sent.hash.update(block)
          yield block
        }
      })(),
    ).pipe(response)
  }
  return sent
}

describe('what never ends is passed on long before it would', () => {
  test.each([
    ['head', '<!doctype html><head>', '<!-- a --> '],
    ['head full of metas', '<!doctype html><head>', '<meta name="a" content="b">'],
    ['comment in the head', '<!doctype html><head><!--', '- -> '],
    ['attribute in the head', '<!doctype html><head><meta content="', 'a>'],
    ['script in the head', '<!doctype html><head><script><!--<script>', '</scrip'],
    ['tag name', '<!doctype html><m', 'eta'],
    ['title in the body', `${HEAD}<title>`, 'a <'],
    ['attribute in the body', `${HEAD}<meta name="description" content="`, 'a>'],
    ['comment in the body', `${HEAD}<!--`, '<title>'],
    ['nesting', HEAD, '<div><svg></b>'],
    ['fragment', '<ul>', '<li>row'],
  ])('%s', async (_, start, filler) => {
    const sent = serveRepeated(start, filler, 500 * MEBIBYTE)
    const { stream } = await site.request('/')
    let received = 0
    for await (const chunk of stream) {
      received += chunk.length
      if (received > 8 * MEBIBYTE) break
    }
    // The rest of the difference lies in the buffers of two sockets.
    expect(sent.bytes - received).toBeLessThan(64 * MEBIBYTE)
    expect(received).toBeGreaterThan(8 * MEBIBYTE)
  })
})

test('a 200 MB page arrives whole', async () => {
  const sent = serveRepeated(
    HEAD,
    '<p class="a">Some text, and <a href="/b">a link</a>.</p>\n',
    200 * MEBIBYTE,
  )
  const received = createHash('sha1')
  const { stream } = await site.request('/')
  const start = await readUntil(stream, '<body>')
  received.update(start.slice(start.indexOf('<body>') + '<body>'.length))
  for await (const chunk of stream) received.update(chunk)
  expect(start).toContain(REWRITTEN_TITLE)
  expect(received.digest('hex')).toBe(sent.hash.digest('hex'))
})

test('a head over maxHeadBytes leaves the page unchanged, but not indexable against the config', async () => {
  const page = PAGE.replace('</head>', `<style>${'a'.repeat(2 * MEBIBYTE)}</style></head>`)
  site.origin.serve(page)
  const response = await site.request('/private')
  expect([(await response.text()) === page, response.headers['x-robots-tag']]).toEqual([true, 'noindex'])
})

test('a head just under maxHeadBytes is rewritten', async () => {
  site.origin.serve(PAGE.replace('<title>', `<style>${'a'.repeat(2 * MEBIBYTE - 100)}</style><title>`))
  expect(parsePage(await (await site.request('/')).text()).values('title')).toEqual(['Routed'])
})

test('100,000 metas are rewritten around', async () => {
  site.origin.serve(
    PAGE.replace('<title>', `${'<meta name=a><meta name=og:title content=b>'.repeat(50_000)}<title>`),
  )
  const page = parsePage(await (await site.request('/')).text())
  expect([page.values('title'), page.values('og:title'), page.all('a').length]).toEqual([
    ['Routed'],
    ['Routed'],
    50_000,
  ])
})

test.each(['/a', '/%', '/%2F', '//'])('a 16 KB path made of %s is served', async (piece) => {
  const path = piece.repeat(Math.ceil(16_384 / piece.length))
  site.origin.serve(PAGE)
  const response = await site.request(path)
  expect([response.status, (await site.worker.reports()).errors]).toEqual([200, []])
  response.stream.destroy()
})
