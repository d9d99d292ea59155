import { gunzipSync, gzipSync } from 'node:zlib'
import robotsParser from 'robots-parser'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { startOrigin } from '../support/http.ts'
import { startApp } from '../support/worker.ts'
import { readEntries } from './sitemap-judge.ts'

const SITE = 'https://site.test'
const TEXT = { 'content-type': 'text/plain' }
const XML = { 'content-type': 'text/xml' }
const WITH_OWN_SITEMAP = { headers: { 'x-config': 'sitemap' } }
const SHELLS = [
  '<!DOCTYPE html><title>App</title>',
  '\ufeff\n<html lang=en><script>\nconst links = {\n  sitemap: "<urlset>" }</script>',
  '<!-- built --><!doctype html><script>\nconst links = {\n  sitemap: "<urlset>" }</script>',
]

let upstream
let worker

beforeAll(async () => {
  upstream = await startOrigin()
  worker = await startApp(`
    const plain = site({ routes: { '/ours': {} } })
    const withSitemap = site({ routes: { '/ours': {} }, sitemap: {} })
    app.use((c, next) => (c.req.header('x-config') ? withSitemap : plain)(c, next))
    app.all('*', origin('${upstream.url}'))`)
})
afterAll(() => Promise.all([worker.stop(), upstream.stop()]))

const textOf = async (...asked) => (await worker.request(...asked)).text()
const locsOf = (xml) => readEntries(xml).map(({ loc }) => loc)
const urlset = (locs, encoding = 'UTF-8') =>
  `<?xml version="1.0" encoding="${encoding}"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${locs.map((loc) => `<url><loc>${loc}</loc></url>`).join('')}</urlset>`

/** Ways in which one text reaches us: the bytes, the headers, and the encoding that XML would declare. */
const FORMS = [
  ['as UTF-8', (text) => text],
  ['with a byte order mark', (text) => `\ufeff${text}`],
  ['as UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), {}, 'UTF-16'],
  ['as Latin-1', (text) => Buffer.from(text, 'latin1'), {}, 'ISO-8859-1'],
  ['with gzip as its coding', gzipSync, { 'content-encoding': 'gzip' }],
  ['gzipped without saying so', gzipSync],
  ['labelled as HTML', (text) => text, { 'content-type': 'text/html' }],
].map(([name, encode, headers = {}, encoding]) => ({ name, encode, headers, encoding }))

describe("the origin's robots.txt", () => {
  test.each(FORMS)('is served with the public host when it comes $name', async ({ encode, headers }) => {
    const file = (host) =>
      `# Café\nUser-agent: *\nDisallow: /own\nSitemap: ${host}/map.xml\nSitemap: https://cdn.test/map.xml\n`
    upstream.serve(encode(file(upstream.url)), { ...TEXT, ...headers })
    const response = await worker.request('/robots.txt')
    expect([await response.text(), response.headers['content-type']]).toEqual([
      file(SITE),
      'text/plain; charset=utf-8',
    ])
  })

  test.each(['', '\n', '# Nothing to hide\r\n\r\n  # at all', '<b>Notice</b>\nUser-agent: *\nDisallow: /a'])(
    'is real as %j',
    async (text) => {
      upstream.serve(text, TEXT)
      expect(await textOf('/robots.txt')).toBe(text)
    },
  )

  test.each([
    ...SHELLS.map((shell) => [shell, {}, 200]),
    ['Not found', TEXT, 200],
    ['User-agent: *\nDisallow: /', TEXT, 404],
    ['', { location: '/login' }, 302],
  ])('is none as %j with %j and %i, so ours is served', async (...answer) => {
    upstream.serve(...answer)
    const response = await worker.request('/robots.txt')
    expect([response.status, await response.text()]).toEqual([
      200,
      `User-agent: *\nDisallow:\n\nSitemap: ${SITE}/sitemap.xml\n`,
    ])
  })

  test('gains the sitemap that the config sets', async () => {
    upstream.serve('User-agent: *\nDisallow: /own', TEXT)
    const robots = robotsParser(`${SITE}/robots.txt`, await textOf('/robots.txt', WITH_OWN_SITEMAP))
    expect([robots.isAllowed(`${SITE}/own`), robots.getSitemaps()]).toEqual([false, [`${SITE}/sitemap.xml`]])
  })

  test('draws a warning when it shuts out search engines', async () => {
    upstream.serve('User-agent: *\nDisallow: /', TEXT)
    await textOf('/robots.txt')
    expect((await worker.reports()).warnings).toEqual([expect.stringContaining("origin's robots.txt shuts")])
  })

  test('is not asked for outside production', async () => {
    upstream.serve('User-agent: *\nAllow: /', TEXT)
    const text = await textOf('/robots.txt', { headers: { host: 'preview.test' } })
    expect([
      robotsParser(`${SITE}/robots.txt`, text).isAllowed(`${SITE}/`, 'Bot'),
      upstream.requests,
    ]).toEqual([false, []])
  })
})

describe("the origin's sitemap", () => {
  test.each(FORMS)(
    'is served with the public host when it comes $name',
    async ({ encode, headers, encoding }) => {
      upstream.serve(encode(urlset([`${upstream.url}/café?a&amp;b`, `${upstream.url}0/other`], encoding)), {
        ...XML,
        ...headers,
      })
      expect(locsOf(await textOf('/sitemap.xml'))).toEqual([`${SITE}/café?a&b`, `${upstream.url}0/other`])
    },
  )

  test('is changed all through, however long, and read in its declared encoding', async () => {
    const paths = [...Array.from({ length: 20_000 }, (_, i) => `/${i}`), '/café']
    upstream.serve(
      Buffer.from(
        urlset(
          paths.map((path) => upstream.url + path),
          'ISO-8859-1',
        ),
        'latin1',
      ),
      XML,
    )
    expect(locsOf(await textOf('/sitemap.xml'))).toEqual(paths.map((path) => SITE + path))
  })

  test('may be an index', async () => {
    upstream.serve(
      `<sitemapindex><sitemap><loc>${upstream.url}/post-sitemap.xml</loc></sitemap></sitemapindex>`,
      XML,
    )
    expect(locsOf(await textOf('/sitemap.xml'))).toEqual([`${SITE}/post-sitemap.xml`])
  })

  test.each(['/post-sitemap.xml', '/sitemaps/posts.xml', '/sitemap-0.xml', '/sitemap-2.xml'])(
    'has the public host in its child %s, whether or not we have a sitemap',
    async (path) => {
      upstream.serve(urlset([`${upstream.url}/a`]), XML)
      for (const init of [{}, WITH_OWN_SITEMAP])
        expect(locsOf(await textOf(path, init))).toEqual([`${SITE}/a`])
    },
  )

  test('has a gzipped child served as an archive again', async () => {
    upstream.serve(gzipSync(urlset([`${upstream.url}/a`])), { 'content-type': 'application/gzip' })
    const bytes = await (await worker.request('/sitemap-posts.xml.gz')).bytes()
    expect(locsOf(String(gunzipSync(bytes)))).toEqual([`${SITE}/a`])
  })

  test('is followed to where the origin redirects it', async () => {
    upstream.serve('', { location: `${upstream.url}/sitemap_index.xml` }, 301)
    const { status, headers } = await worker.request('/sitemap.xml')
    expect([status, headers.location]).toEqual([
      301,
      expect.stringMatching(/\/\/site\.test\/sitemap_index\.xml$/),
    ])
  })

  test.each(SHELLS)("is none when it is the app's shell %j", async (shell) => {
    upstream.serve(shell)
    expect(locsOf(await textOf('/sitemap.xml'))).toEqual([`${SITE}/`, `${SITE}/ours`])
    expect((await worker.request('/post-sitemap.xml')).status).toBe(404)
  })

  test('gives way to one in the config', async () => {
    upstream.serve(urlset([`${upstream.url}/a`]), XML)
    expect(locsOf(await textOf('/sitemap.xml', WITH_OWN_SITEMAP))).toEqual([`${SITE}/`, `${SITE}/ours`])
  })

  test('is not confused with another XML file of a like name', async () => {
    upstream.serve('<settings/>', XML)
    expect(await textOf('/docs/sitemap-settings.xml')).toBe('<settings/>')
  })

  test('is whole for a range, a 304 for its own entity tag, and bodiless for HEAD', async () => {
    upstream.serve(urlset([`${upstream.url}/a`]), { ...XML, etag: '"1"' })
    const { status, headers } = await worker.request('/sitemap.xml', { headers: { range: 'bytes=0-9' } })
    const head = await worker.request('/sitemap.xml', { method: 'HEAD' })
    expect([status, upstream.requests[0].headers.range]).toEqual([200, undefined])
    expect([head.headers.etag, await head.text()]).toEqual([headers.etag, ''])
    expect(
      (await worker.request('/sitemap.xml', { headers: { 'if-none-match': headers.etag } })).status,
    ).toBe(304)
  })
})

describe.each(['/robots.txt', '/sitemap.xml'])('a failing origin is not taken for one without %s', (path) => {
  test.each([500, 503, 429])('when it answers %i', async (status) => {
    upstream.serve('down', TEXT, status)
    expect((await worker.request(path)).status).toBe(status)
  })

  test('when it hangs up', async () => {
    upstream.handler = (incoming) => incoming.socket.destroy()
    expect((await worker.request(path)).status).toBe(502)
  })

  test('when it breaks off', async () => {
    upstream.handler = (incoming, outgoing) =>
      outgoing.writeHead(200, { 'content-length': 999 }).write('# The rules', () => incoming.socket.end())
    expect((await worker.request(path)).status).toBe(503)
  })

  test('when its archive is cut short', async () => {
    upstream.serve(gzipSync('# The rules\nUser-agent: *\nDisallow: /own').subarray(0, 24), TEXT)
    expect((await worker.request(path)).status).toBe(503)
  })

  test('when it uses a coding that was not asked for', async () => {
    upstream.serve('unreadable', { ...TEXT, 'content-encoding': 'zstd' })
    const response = await worker.request(path, { headers: { 'accept-encoding': 'zstd' } })
    expect([response.headers['content-encoding'], await response.text()]).toEqual(['zstd', 'unreadable'])
  })
})
