import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { AS_BROWSER, PAGE, REWRITTEN_TITLE, useProxiedSite } from '../support/proxied-site.ts'
import { startApp } from '../support/worker.ts'

const DATE = 'Mon, 05 Jan 2026 10:00:00 GMT'

/** Answers as a file server does: to conditions, to ranges and to HEAD. */
const fileServer =
  (body, type = 'text/html', validators = { etag: '"v1"', 'last-modified': DATE }) =>
  ({ headers }, response) => {
    const ifNoneMatch = headers['if-none-match']
    const isKnown = ifNoneMatch ? ifNoneMatch === validators.etag : headers['if-modified-since'] === DATE
    if (isKnown) return response.writeHead(304, validators).end()
    const common = {
      ...validators,
      'content-type': type,
      'accept-ranges': 'bytes',
      'cache-control': 'max-age=60',
    }
    const [, first, last] = /bytes=(\d+)-(\d*)/.exec(headers.range ?? '') ?? []
    if (!first) return response.writeHead(200, { ...common, 'content-length': body.length }).end(body)
    const part = body.slice(Number(first), Number(last || body.length) + 1)
    const range = `bytes ${first}-${Number(first) + part.length - 1}/${body.length}`
    response.writeHead(206, { ...common, 'content-range': range, 'content-length': part.length }).end(part)
  }

const ROUTES = `{
  '/*': { title: 'Routed' },
  '/data': ({ request }) => ({ description: request.headers.get('x-data') ?? 'first' }),
  '/reads': async ({ page }) => ((await page()).title === 'Origin' ? notFound() : {}),
  '/private/*': { robots: { index: false } },
  '/throws': () => { throw new Error('down') },
}`

describe.each([
  ['origin()', (url) => `origin('${url}')`],
  ['a handler that fetches', (url) => `(c) => fetch('${url}' + c.req.path, c.req.raw)`],
])('in front of %s', (name, handler) => {
  const site = useProxiedSite((url) => `app.use(site({ routes: ${ROUTES} })); app.all('*', ${handler(url)})`)
  const ask = (path, headers, method) => site.request(path, { headers, method })

  test.each([
    ['an entity tag', { etag: '"v1"' }, { etag: '"v2"' }],
    ['a date', { 'last-modified': DATE }, { 'last-modified': DATE.replace('05', '06') }],
  ])("a page with %s is a 304 until the origin's page or the tags change", async (_, validators, changed) => {
    site.origin.handler = fileServer(PAGE, 'text/html', validators)
    const { headers } = await ask('/data')
    const known = { 'if-none-match': `"other", ${headers.etag}`, 'if-modified-since': DATE }
    expect([headers.etag, headers['last-modified']]).toEqual([expect.stringMatching(/^W\/".+"$/), undefined])

    const again = await ask('/data', known)
    expect([again.status, again.headers.etag, again.headers['cache-control'], await again.text()]).toEqual([
      304,
      headers.etag,
      'max-age=60',
      '',
    ])
    expect(await (await ask('/data', { ...known, 'x-data': 'second' })).text()).toContain('content="second"')
    site.origin.handler = fileServer(PAGE, 'text/html', changed)
    expect((await ask('/data', known)).status).toBe(200)
  })

  test.each([
    ["the origin's date", '/a', { 'if-modified-since': DATE }],
    ["the origin's entity tag, from a browser", '/a', { ...AS_BROWSER, 'if-none-match': '"v1"' }],
    [
      "the origin's entity tag, from a crawler",
      '/a',
      { 'user-agent': 'Slackbot 1.0', 'if-none-match': '"v1"' },
    ],
    ["the origin's entity tag, on a described page", '/data', { 'if-none-match': '"v1"' }],
  ])('a copy that is known by %s is replaced', async (_, path, headers) => {
    site.origin.handler = fileServer(PAGE)
    expect(await (await ask(path, headers)).text()).toContain(REWRITTEN_TITLE)
  })

  test.each([
    ['a browser', AS_BROWSER, 200_000],
    ['a link-preview bot', { 'user-agent': 'facebookexternalhit/1.1' }, 200_000],
    ['anyone, when the range covers it,', {}, 0],
    ...(name === 'origin()' ? [['anyone', {}, 200_000]] : []),
  ])('a range of a page for %s is the whole page, rewritten', async (_, headers, padding) => {
    site.origin.handler = fileServer(PAGE.replace('Text', 'x'.repeat(padding)))
    const response = await ask('/a', { ...headers, range: 'bytes=0-32767' })
    expect([response.status, response.headers['content-range'], response.headers['accept-ranges']]).toEqual([
      200,
      undefined,
      undefined,
    ])
    expect(await response.text()).toMatch(/<title>Routed<\/title>.*<\/html>$/)
  })

  test.each([
    ['/film.mp4', AS_BROWSER],
    ['/watch/1', { 'sec-fetch-dest': 'video' }],
    ['/watch/1', {}],
  ])("a video at %s has the origin's 206 and 304 (%j)", async (path, headers) => {
    site.origin.handler = fileServer('0123456789', 'video/mp4')
    const part = await ask(path, { ...headers, range: 'bytes=0-3' })
    expect([part.status, part.headers['content-range'], part.headers.etag, await part.text()]).toEqual([
      206,
      'bytes 0-3/10',
      '"v1"',
      '0123',
    ])
    expect((await ask(path, { ...headers, 'if-none-match': '"v1"' })).status).toBe(304)
    expect(site.origin.requests.map((request) => request.headers['if-none-match'])).toEqual([
      undefined,
      '"v1"',
    ])
  })

  test.each([{ 'if-none-match': '"v1"' }, { 'if-modified-since': DATE }])(
    'a file that a browser opens like a page still gets its 304 (%j)',
    async (condition) => {
      site.origin.handler = fileServer('%PDF', 'application/pdf')
      expect((await ask('/report', { ...AS_BROWSER, ...condition })).status).toBe(304)
    },
  )

  test.each(['/data', '/private/a', ...(name === 'origin()' ? ['/reads'] : [])])(
    'HEAD on %s has the headers of GET',
    async (path) => {
      site.origin.handler = fileServer(PAGE)
      const [get, head] = [await ask(path), await ask(path, {}, 'HEAD')]
      const comparable = ({
        status,
        headers: { date, 'content-length': length, 'transfer-encoding': coding, ...rest },
      }) => [status, rest]
      expect(comparable(head)).toEqual(comparable(get))
      expect(head.headers['content-length']).not.toBe(`${PAGE.length}`)
    },
  )

  test('HEAD on a file, or on a page without functions, stays HEAD', async () => {
    site.origin.handler = fileServer('%PDF', 'application/pdf')
    expect((await ask('/data', {}, 'HEAD')).headers['content-length']).toBe('4')
    site.origin.handler = fileServer(PAGE)
    await ask('/once', {}, 'HEAD')
    expect(site.origin.requests.map(({ method }) => method)).toEqual(['HEAD', 'HEAD'])
  })

  test.each([
    ['HEAD', () => ask('/data', {}, 'HEAD')],
    ['a 304', async () => ask('/data', { 'if-none-match': (await ask('/data', {}, 'HEAD')).headers.etag })],
  ])('%s leaves no stream open', async (_, visit) => {
    const open = []
    site.origin.handler = ({ method }, response) => {
      response.writeHead(200, { 'content-type': 'text/html', etag: '"v1"' })
      if (method === 'HEAD') return response.end()
      open.push(response)
      response.write(PAGE)
    }
    expect(await (await visit()).text()).toBe('')
    await vi.waitFor(() => expect(open.filter(({ destroyed }) => !destroyed)).toEqual([]), {
      timeout: 20_000,
    })
  })

  test('a page without one of its layers cannot be stored', async () => {
    site.origin.serve(PAGE, {
      etag: '"v1"',
      'cache-control': 'max-age=999',
      'cdn-cache-control': 'max-age=999',
      expires: DATE,
    })
    const { headers } = await ask('/throws')
    expect([headers['cache-control'], headers.etag, headers['cdn-cache-control'], headers.expires]).toEqual([
      'no-store',
      undefined,
      undefined,
      undefined,
    ])
  })

  test.each([{ 'cache-control': 'private, no-cache' }, { vary: 'Cookie' }, { 'set-cookie': 'a=1' }])(
    'the date of a personal page gives no 304 (%j)',
    async (personal) => {
      site.origin.serve(PAGE, { 'last-modified': DATE, ...personal })
      expect((await ask('/a')).headers.etag).toBeUndefined()
      site.origin.serve('{}', { 'last-modified': DATE, 'content-type': 'application/json', ...personal })
      expect((await ask('/a', { 'if-modified-since': DATE })).status).toBe(200)
    },
  )

  test("a script's own condition is left to the origin", async () => {
    await ask('/api', { 'if-modified-since': DATE, 'sec-fetch-dest': 'empty' })
    expect(site.origin.requests[0].headers['if-modified-since']).toBe(DATE)
  })

  test('a page that the origin gives no validator gets none', async () => {
    expect((await ask('/a')).headers.etag).toBeUndefined()
  })

  test('a 304 does not bring a new nonce to the stored page', async () => {
    site.origin.serve(PAGE, {
      etag: 'W/"v1"',
      'content-security-policy': "script-src 'nonce-new'",
      'set-cookie': 'a=1',
    })
    const { status, headers } = await ask('/a', { 'if-none-match': (await ask('/a')).headers.etag })
    expect([status, headers['content-security-policy'], headers['set-cookie']]).toEqual([
      304,
      undefined,
      ['a=1'],
    ])
  })
})

describe('origin() asks again', () => {
  const site = useProxiedSite(
    (url) => `
      app.use(site({ routes: { '/*': { title: 'Routed' }, '/fill': { mode: 'fill', robots: { index: false } } } }))
      app.all('*', origin('${url}'))`,
  )

  test.each([AS_BROWSER, { 'user-agent': 'Twitterbot' }])(
    'for the range of a video that was taken for a page (%j)',
    async (headers) => {
      site.origin.handler = fileServer('0123456789', 'video/x-matroska')
      const response = await site.request('/film.mkv', { headers: { ...headers, range: 'bytes=0-1' } })
      expect([response.status, await response.text()]).toEqual([206, '01'])
    },
  )

  test('for the whole of a page that was taken for a script', async () => {
    site.origin.handler = fileServer(PAGE)
    expect(await (await site.request('/docs/node.js', { headers: { range: 'bytes=0-9' } })).text()).toContain(
      REWRITTEN_TITLE,
    )
  })

  test.each([
    ['/fill', {}, 'x-robots-tag', undefined],
    ['/a', { link: '</old>; rel=canonical' }, 'link', '<https://site.test/real>; rel=canonical'],
  ])("after HEAD on %s, whose headers hang on the page's head", async (path, headers, name, value) => {
    site.origin.serve(
      PAGE.replace(
        '</head>',
        '<meta name="robots" content="index"><link rel="canonical" href="/real"></head>',
      ),
      headers,
    )
    for (const method of ['GET', 'HEAD'])
      expect((await site.request(path, { method })).headers[name]).toBe(value)
  })
})

describe('after a deploy', () => {
  const site = useProxiedSite()

  test.each([
    ["routes: { '/*': { title: 'Routed' } }", 304],
    ["routes: { '/*': { title: 'Routed' }, '/other': { title: 'Other' } }", 304],
    ["routes: { '/*': { title: 'Changed' } }", 200],
    ["routes: { '/*': { title: 'Routed', mode: 'fill' } }", 200],
    ["routes: { '/*': { title: 'Routed' } }, defaults: { title: { template: '%s!' } }", 200],
    ["routes: { '/*': { title: 'Routed' } }, trailingSlash: 'always'", 200],
    ["routes: { '/*': false }", 200],
  ])('of { %s }, a known page is a %i', async (config, status) => {
    site.origin.handler = fileServer(PAGE)
    const { etag } = (await site.request('/a')).headers
    const next = await startApp(`app.use(site({ ${config} })); app.all('*', origin('${site.origin.url}'))`)
    onTestFinished(next.stop)
    expect((await next.request('/a', { headers: { 'if-none-match': etag } })).status).toBe(status)
  })
})
