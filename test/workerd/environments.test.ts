import { describe, expect, test } from 'vitest'
import { createApp, pageWith } from '../support/app.ts'

const TELLS = { '/': ({ environment }) => ({ title: environment }) }

describe('the environment', () => {
  test.each([
    ['https://site.test', undefined, 'production'],
    ['http://www.site.test', undefined, 'production'],
    ['https://site.test.:8443', undefined, 'production'],
    ['https://site.test', 'production', 'production'],
    ['https://site.test', ' Production ', 'production'],
    ['https://site.test', '', 'production'],
    ['https://site.test', 'staging', 'staging'],
    ['https://a.workers.test', undefined, 'preview'],
    ['https://a.workers.test', 'production', 'preview'],
    ['https://a.workers.test', 'staging', 'staging'],
    ['https://next.site.test', undefined, 'preview'],
    ['http://localhost:8787', undefined, 'preview'],
  ])('on %s with ENVIRONMENT=%j is %s', async (address, ENVIRONMENT, expected) => {
    const page = await createApp({ routes: TELLS }).page(`${address}/`, {}, { ENVIRONMENT })
    expect(page.values('title')).toEqual([expected])
    expect(page.headers.get('x-robots-tag')).toBe(expected === 'production' ? null : 'noindex')
  })

  test('is production on the bare host of a baseUrl with www', async () => {
    const page = await createApp({ baseUrl: 'https://www.site.test', routes: TELLS }).page()
    expect(page.values('title')).toEqual(['production'])
  })

  test.each([
    ['a name', 'qa', 'qa'],
    ['a function', async (c) => c.req.header('x-stage'), 'canary'],
    ['a function that gives nothing', () => undefined, 'production'],
    ['a function that gives a blank', () => ' ', 'production'],
    ['a function that throws', () => JSON.parse('{'), 'production'],
  ])('can be %s', async (_, environment, expected) => {
    const page = await createApp({ environment, routes: TELLS }).page('/', {
      headers: { 'x-stage': 'canary' },
    })
    expect(page.values('title')).toEqual([expected])
  })

  test('named production in the config holds on any host', async () => {
    const page = await createApp({ environment: 'production' }).page(
      'https://other.test/',
      {},
      { ENVIRONMENT: 'dev' },
    )
    expect(page.headers.has('x-robots-tag')).toBe(false)
  })

  test('warns once when a variable hides the public host', async () => {
    const app = createApp()
    for (const path of ['/a', '/b']) await app.page(path, {}, { ENVIRONMENT: 'prod' })
    expect(app.warnings).toEqual([expect.stringContaining('ENVIRONMENT is "prod", so site.test is hidden')])
  })

  test('is decided for each request, and changes nothing in the page', async () => {
    const app = createApp({ routes: { '/': { title: 'Home', robots: { index: true } } } })
    const [preview, production] = [await app.page('https://preview.test/'), await app.page('/')]
    expect([preview, production].map(({ headers }) => headers.get('x-robots-tag'))).toEqual(['noindex', null])
    expect(preview.html).toBe(production.html)
  })
})

describe('outside production, noindex is on', () => {
  test.each([
    ['a file', '/a.pdf', (c) => c.body('%PDF')],
    ['a redirect with immutable headers', '/a', () => Response.redirect('https://site.test/b')],
    ['a 404', '/a', (c) => c.notFound()],
    ['a 500', '/a', (c) => c.text('down', 500)],
    ['a page that is left alone', '/embed', pageWith()],
    ['the sitemap', '/sitemap.xml', pageWith()],
    ['robots.txt', '/robots.txt', pageWith()],
  ])('%s', async (_, path, downstream) => {
    const response = await createApp({ routes: { '/embed': false } }, downstream).request(
      `https://preview.test${path}`,
    )
    expect(response.headers.get('x-robots-tag')).toBe('noindex')
  })

  test("top of the origin's header, for every crawler", async () => {
    const app = createApp({}, (c) => c.text('', 200, { 'x-robots-tag': 'otherbot: noindex' }))
    expect((await app.request('https://preview.test/')).headers.get('x-robots-tag')).toBe(
      'noindex, otherbot: noindex',
    )
  })
})

describe('in production', () => {
  test.each([
    [{ index: false }, false],
    ['none', false],
    ['NOINDEX, follow', false],
    [{ index: true, 'max-image-preview': 'none' }, true],
    [{ follow: false }, true],
  ])('robots %j decides the header, the canonical and the sitemap alike', async (robots, isIndexed) => {
    const app = createApp({ routes: { '/a': { robots } } })
    const page = await app.page('/a')
    const sitemap = await (await app.request('/sitemap.xml')).text()
    expect(page.headers.get('x-robots-tag')).toBe(isIndexed ? null : 'noindex')
    expect(page.values('canonical')).toEqual(isIndexed ? ['https://site.test/a'] : [])
    expect(sitemap.includes('https://site.test/a')).toBe(isIndexed)
  })

  test('a noindex for Google alone sets no header for the others', async () => {
    const page = await createApp({ routes: { '/': { robots: { googleBot: { index: false } } } } }).page()
    expect([page.values('googlebot'), page.headers.get('x-robots-tag')]).toEqual([['noindex'], null])
  })

  test.each([
    ['/private/a.pdf', 'noindex'],
    ['/private/open.pdf', null],
    ['/a.pdf', null],
  ])('a noindex route gives the file %s the header %s', async (path, expected) => {
    const routes = {
      '/private/*': { robots: { index: false } },
      '/private/open.pdf': { robots: { index: true } },
    }
    const response = await createApp({ routes }, (c) => c.body('%PDF')).request(path)
    expect(response.headers.get('x-robots-tag')).toBe(expected)
  })

  test("the origin's noindex header stays, and draws one warning", async () => {
    const app = createApp({}, (c) => c.html(pageWith(), 200, { 'x-robots-tag': 'noindex' }))
    await app.page('/a')
    expect((await app.page('/b')).headers.get('x-robots-tag')).toBe('noindex')
    expect(app.warnings).toEqual([expect.stringContaining('stripNoindex')])
  })
})
