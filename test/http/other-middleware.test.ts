import { gunzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import { parsePage } from '../support/parsed-page.ts'
import { PAGE, useProxiedSite } from '../support/proxied-site.ts'

const LONG_PAGE = PAGE.replace('Text', 'Text '.repeat(60_000))

const MIDDLEWARE = {
  etag: 'etag()',
  compress: "compress({ encoding: 'gzip' })",
  secureHeaders: 'secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE] } })',
  cache: "cache({ cacheName: 'pages', cacheControl: 'max-age=60', wait: true })",
}

describe.each(['in front of', 'behind'])("with Hono's middleware %s edgehead", (side) => {
  const site = useProxiedSite((url) => {
    const others = Object.entries(MIDDLEWARE).map(([name, call]) => `app.use('/${name}/*', ${call})`)
    const ours = `app.use(site({ routes: { '/*': { title: 'Routed', scripts: [{ src: '/a.js' }] } } }))`
    return `
      import { cache } from 'hono/cache'
      import { compress } from 'hono/compress'
      import { etag } from 'hono/etag'
      import { NONCE, secureHeaders } from 'hono/secure-headers'
      ${(side === 'behind' ? [ours, ...others] : [...others, ours]).join('\n')}
      app.get('/:name/handler', (c) => c.html(${JSON.stringify(LONG_PAGE)}))
      app.all('*', origin('${url}'))`
  })

  async function visit(path, headers) {
    site.origin.serve(LONG_PAGE, { 'content-length': LONG_PAGE.length })
    const response = await site.request(path, { headers: { 'accept-encoding': 'gzip', ...headers } })
    let bytes = await response.bytes()
    // With or without edgehead, workerd compresses once more what `compress` has compressed.
    if (response.headers['content-encoding'] === 'gzip') bytes = gunzipSync(gunzipSync(bytes))
    return { ...response, ...parsePage(String(bytes)) }
  }

  describe.each(['handler', 'proxied'])('a %s page', (source) => {
    test.each(Object.keys(MIDDLEWARE))('is whole and has the right tags, twice, with %s', async (name) => {
      for (const page of [await visit(`/${name}/${source}`), await visit(`/${name}/${source}`)]) {
        expect(page.values('title')).toEqual(['Routed'])
        expect(page.html.endsWith(LONG_PAGE.slice(LONG_PAGE.indexOf('</head>')))).toBe(true)
      }
      expect((await site.worker.reports()).errors).toEqual([])
    })

    test('revalidates with etag', async () => {
      const { headers } = await visit(`/etag/${source}`)
      expect((await visit(`/etag/${source}`, { 'if-none-match': headers.etag })).status).toBe(304)
    })

    test("has the nonce of secureHeaders' policy on its script", async () => {
      const page = await visit(`/secureHeaders/${source}`)
      expect(page.headers['content-security-policy']).toBe(
        `script-src 'nonce-${page.all('script')[0].attributes.nonce}'`,
      )
    })
  })

  test('cache keeps a preview apart from production', async () => {
    const robotsOn = async (host) => (await visit('/cache/both', { host })).headers['x-robots-tag']
    const hosts = ['preview.test', 'site.test', 'preview.test', 'site.test']
    const seen = []
    for (const host of hosts) seen.push(await robotsOn(host))
    expect(seen).toEqual(['noindex', undefined, 'noindex', undefined])
    await vi.waitFor(async () => {
      await robotsOn('site.test')
      expect(site.origin.requests).toEqual([])
    })
  })
})
