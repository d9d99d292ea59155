import { describe, expect, test } from 'vitest'
import { startOrigin } from '../support/http.ts'
import { parsePage } from '../support/parsed-page.ts'
import { PAGE, REWRITTEN_TITLE, titledSite, useProxiedSite } from '../support/proxied-site.ts'

describe('an origin at a URL', () => {
  const site = useProxiedSite()
  const asked = () => site.origin.requests.at(-1)

  test('is told the public host and scheme, whatever the visitor claims', async () => {
    await site.request('/a?b=c%20d', {
      headers: {
        'x-forwarded-host': 'evil.test',
        'x-forwarded-proto': 'ftp',
        forwarded: 'host=evil.test',
        cookie: 'a=1',
      },
    })
    expect(asked().url).toBe('/a?b=c%20d')
    expect(asked().headers).toMatchObject({
      host: site.origin.host,
      'x-forwarded-host': 'site.test',
      'x-forwarded-proto': 'http',
      cookie: 'a=1',
    })
    expect(asked().headers.forwarded).toBeUndefined()
  })

  test('exchanges no hop-by-hop header with the visitor', async () => {
    site.origin.serve(PAGE, { 'proxy-authenticate': 'Basic', 'keep-alive': 'timeout=99', 'x-kept': '1' })
    const { headers } = await site.request('/', {
      headers: {
        'proxy-authorization': 'Basic eA==',
        te: 'trailers',
        'keep-alive': 'timeout=1',
        authorization: 'Bearer t',
      },
    })
    expect(Object.keys(asked().headers).filter((name) => /^(proxy-|te$|keep-alive)/.test(name))).toEqual([])
    expect(asked().headers.authorization).toBe('Bearer t')
    expect([headers['proxy-authenticate'], headers['keep-alive'], headers['x-kept']]).toEqual([
      undefined,
      undefined,
      '1',
    ])
  })

  test.each([
    ['http://HOST/login?next=%2Fa#b', 'http://preview.test/login?next=%2Fa#b'],
    ['https://HOST', 'http://preview.test/'],
    ['//HOST/a', 'http://preview.test/a'],
    ['http://HOST//other.test/a', 'http://preview.test//other.test/a'],
    ['/relative', '/relative'],
    ['http://not.HOST/a', 'http://not.HOST/a'],
    ['http://HOST@other.test/a', 'http://HOST@other.test/a'],
    ['https://other.test/?back=http://HOST/', 'https://other.test/?back=http://HOST/'],
  ])('has its redirect to %s passed on as %s, and not followed', async (sent, expected) => {
    site.origin.serve('', { location: sent.replace('HOST', site.origin.host) }, 302)
    const { status, headers } = await site.request('/', { headers: { host: 'preview.test' } })
    expect([status, headers.location]).toEqual([302, expected.replace('HOST', site.origin.host)])
    expect(site.origin.requests).toHaveLength(1)
  })

  test('sets cookies that a browser accepts on the public host', async () => {
    const dated = 'a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT; Path=/'
    site.origin.serve(PAGE, {
      'set-cookie': [dated, 'b=2; Domain=127.0.0.1; HttpOnly', 'c=domain=x; domain=.site.test'],
    })
    const response = await site.request('/')
    expect(response.headers['set-cookie']).toEqual([dated, 'b=2; HttpOnly', 'c=domain=x; domain=.site.test'])
    expect(await response.text()).toContain(REWRITTEN_TITLE)
  })

  test('is the only server ever asked, whatever the path', async () => {
    const other = await startOrigin((_, response) => response.end())
    const paths = [
      `//${other.host}/x`,
      `/\\${other.host}`,
      '/%2F..',
      `/@${other.host}/`,
      `/.//${other.host}`,
      '/100%',
    ]
    for (const path of paths) expect((await site.request(path)).status).toBe(200)
    await other.stop()
    expect([site.origin.requests.length, other.requests.length]).toEqual([paths.length, 0])
  })

  describe.each([
    ['Host', (headers) => headers.origin === `http://${headers.host}`],
    [
      'X-Forwarded-Host',
      (headers) => headers.origin === `${headers['x-forwarded-proto']}://${headers['x-forwarded-host']}`,
    ],
    ['Host, by the Referer', (headers) => headers.referer.startsWith(`http://${headers.host}/`)],
  ])('that checks a form against %s', (_, isSameOrigin) => {
    const post = async (from) => {
      site.origin.handler = (request, response) =>
        response.writeHead(isSameOrigin(request.headers) ? 204 : 403).end()
      return (
        await site.request('/form', {
          method: 'POST',
          body: 'a=1',
          headers: { origin: from, referer: `${from}/form` },
        })
      ).status
    }
    test('takes one from the site', async () => expect(await post('http://site.test')).toBe(204))
    test.each(['http://evil.test', 'http://site.test.evil.test', 'http://site.test:81', 'null'])(
      'refuses one from %s',
      async (from) => expect(await post(from)).toBe(403),
    )
  })

  test('has its noindex header kept, with a warning', async () => {
    site.origin.serve(PAGE, { 'x-robots-tag': 'noindex' })
    const response = await site.request('/')
    expect(response.headers['x-robots-tag']).toBe('noindex')
    expect(parsePage(await response.text()).values('canonical')).toEqual([])
    expect((await site.worker.reports()).warnings).toEqual([expect.stringContaining('stripNoindex')])
  })
})

describe('a canonical in the Link header', () => {
  const site = useProxiedSite(
    (url) => `
      app.use(site({ routes: { '/set': { alternates: { canonical: '/é' } }, '/none': { alternates: { canonical: null } } } }))
      app.all('*', origin('${url}'))`,
  )
  const PRELOAD = '</a,b.css>; rel=preload; as=style; title="x, <y>"'

  test.each([
    ['/set', 'https://site.test/%C3%A9'],
    ['/unset', 'https://site.test/own'],
    ['/none', undefined],
  ])('agrees with the head on %s', async (path, canonical) => {
    site.origin.serve(PAGE, { link: `${PRELOAD}, <${site.origin.url}/own>; rel="canonical"` })
    const response = await site.request(path)
    expect(response.headers.link).toBe(canonical ? `${PRELOAD}, <${canonical}>; rel="canonical"` : PRELOAD)
    expect(parsePage(await response.text()).values('canonical')).toEqual(canonical ? [canonical] : [])
  })
})

describe('an origin with a path', () => {
  const site = useProxiedSite((url) => titledSite(`${url}/shop/`))

  test('is asked under that path, and its URLs lose it', async () => {
    const head = `<link rel="canonical" href="${site.origin.url}/shop/a"><meta property="og:image" content="/shop/i.png">`
    site.origin.serve(PAGE.replace('</head>', `${head}</head>`), {
      'set-cookie': ['a=1; Path=/shop', 'b=1; Path=/shopping'],
    })
    const response = await site.request('/a?b')
    const page = parsePage(await response.text())
    expect(site.origin.requests[0].url).toBe('/shop/a?b')
    expect([...page.values('canonical'), ...page.values('og:image')]).toEqual([
      'https://site.test/a',
      'https://site.test/i.png',
    ])
    expect(response.headers['set-cookie']).toEqual(['a=1; Path=/', 'b=1; Path=/shopping'])
  })

  test.each([
    ['/shop/login', 'http://site.test/login'],
    ['http://HOST/shop', 'http://site.test/'],
    ['http://HOST/elsewhere', 'http://HOST/elsewhere'],
    ['/elsewhere', 'http://HOST/elsewhere'],
  ])('has its redirect to %s passed on as %s', async (sent, expected) => {
    site.origin.serve('', { location: sent.replace('HOST', site.origin.host) }, 301)
    expect((await site.request('/')).headers.location).toBe(expected.replace('HOST', site.origin.host))
  })

  test.each([
    '/..%2Fsecret',
    '/a/%2e%2e%2f%2e%2e/secret',
    '/..%5csecret',
    '/..;/secret',
    '/%ff%2f..%2f..%2fsecret',
  ])('is not asked for %s', async (path) => {
    expect((await site.request(path)).status).toBe(400)
    expect(site.origin.requests).toEqual([])
  })
})

describe('a request that workerd hands on as it was sent', () => {
  const site = useProxiedSite(
    (url) => `
      app.use(site({ routes: { '/cart': { robots: { index: false } } } }))
      app.all('*', origin('${url}/shop'))`,
  )

  test.each(['SITE.test', 'site.test:80', 'Site.Test.'])('is production on the host %s', async (host) => {
    expect((await site.request('/', { headers: { host } })).headers['x-robots-tag']).toBeUndefined()
  })

  test.each(['/a/../cart', '/a/%2E%2E/cart', '/a\\..\\..\\cart', '/./cart'])(
    'meets the route of the page that %s is',
    async (path) => {
      expect((await site.request(path)).headers['x-robots-tag']).toBe('noindex')
      expect(site.origin.requests[0].url).toBe('/shop/cart')
    },
  )

  test.each([
    ['/', '', {}],
    ['/', 'body', { 'if-modified-since': 'Mon, 05 Jan 2026 10:00:00 GMT' }],
    ['/robots.txt', '', {}],
  ])('is served as a GET of %s with the body %j', async (path, body, headers) => {
    const response = await site.request(path, {
      body,
      headers: { ...headers, 'content-length': body.length },
    })
    expect([response.status, (await site.worker.reports()).errors]).toEqual([200, []])
  })
})

describe('options', () => {
  const site = useProxiedSite(
    (url) => `
      app.use(site({}))
      app.all('*', origin('${url}', { stripNoindex: true, keepOriginHeader: true }))`,
  )

  test.each([
    ['noindex', undefined],
    ['NOINDEX, nofollow', undefined],
    ['none', undefined],
    ['googlebot: noindex', undefined],
    ['noarchive, noindex, max-image-preview:none', 'noarchive, max-image-preview:none'],
    ['nofollow', 'nofollow'],
  ])('stripNoindex makes %j into %j', async (sent, expected) => {
    site.origin.serve(PAGE, { 'x-robots-tag': sent })
    expect((await site.request('/')).headers['x-robots-tag']).toBe(expected)
    expect((await site.worker.reports()).warnings).toEqual([])
  })

  test('stripNoindex does not open a preview to search', async () => {
    site.origin.serve(PAGE, { 'x-robots-tag': 'noindex' })
    expect((await site.request('/', { headers: { host: 'preview.test' } })).headers['x-robots-tag']).toBe(
      'noindex',
    )
  })

  test('keepOriginHeader shows the origin the public site', async () => {
    await site.request('/', {
      method: 'POST',
      headers: { origin: 'http://site.test', referer: 'http://site.test/a' },
    })
    expect(site.origin.requests[0].headers).toMatchObject({
      origin: 'http://site.test',
      referer: 'http://site.test/a',
      'x-forwarded-host': 'site.test',
    })
  })
})
