import { origin } from 'edgehead'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { createApp, pageWith } from '../support/app.ts'

const SITE = 'https://site.test'
const DOCS = { baseUrl: `${SITE}/docs` }

describe('a URL in the config', () => {
  test.each([
    [{}, '/a', `${SITE}/a`],
    [{}, 'a', `${SITE}/a`],
    [{}, './', `${SITE}/docs/page`],
    [{}, './print', `${SITE}/docs/page/print`],
    [{}, '../other', `${SITE}/docs/other`],
    [{}, '?page=2', `${SITE}/docs/page?page=2`],
    [{}, '/a#top', `${SITE}/a`],
    [{}, 'https://other.test', 'https://other.test'],
    [{}, new URL('https://other.test/a'), 'https://other.test/a'],
    [{}, '//other.test/a', 'https://other.test/a'],
    [{}, '/café', `${SITE}/caf%C3%A9`],
    [{}, '/caf%C3%A9', `${SITE}/caf%C3%A9`],
    [{}, 'https://other.test/a b/é%20', 'https://other.test/a%20b/%C3%A9%20'],
    [{}, '/a%2Fb', `${SITE}/a%2Fb`],
    [{}, '/100%', `${SITE}/100%25`],
    [DOCS, '/a', `${SITE}/docs/a`],
    [DOCS, './', `${SITE}/docs/page`],
    [{ trailingSlash: 'always' }, '/about', `${SITE}/about/`],
    [{ trailingSlash: 'always' }, '/about?a=1', `${SITE}/about/?a=1`],
    [{ trailingSlash: 'always' }, '/v1.2', `${SITE}/v1.2/`],
    [{ trailingSlash: 'always' }, '/a.html', `${SITE}/a.html`],
    [{ trailingSlash: 'always' }, '/feed.xml', `${SITE}/feed.xml`],
    [{ trailingSlash: 'always' }, `${SITE}/about`, `${SITE}/about`],
    [{ trailingSlash: 'never' }, '/about/', `${SITE}/about`],
    [{ trailingSlash: 'never' }, '/', `${SITE}/`],
    [{}, '/about/', `${SITE}/about/`],
  ])('with %j, the canonical %s is %s', async (config, canonical, expected) => {
    const app = createApp({ ...config, routes: { '/*': () => ({ alternates: { canonical } }) } })
    expect((await app.page('/docs/page')).values('canonical')).toEqual([expected])
  })

  test('images join the base path without a slash, and icons, scripts and styles stay on the host', async () => {
    const defaults = {
      openGraph: { images: '/og' },
      icons: '/i',
      manifest: '/m',
      links: [{ rel: 'stylesheet', href: '/s' }],
      scripts: [{ src: '/j' }],
    }
    const page = await createApp({ ...DOCS, trailingSlash: 'always', defaults }).page(
      'https://preview.test/docs/a',
    )
    expect(['og:image', 'icon', 'manifest', 'stylesheet'].flatMap(page.values)).toEqual([
      `${SITE}/docs/og`,
      '/docs/i',
      '/docs/m',
      '/docs/s',
    ])
    expect(page.all('script')[0].attributes.src).toBe('/docs/j')
  })

  test('an alternate keeps its query', async () => {
    const page = await createApp({ defaults: { alternates: { languages: { ko: '/?hl=ko' } } } }).page()
    expect(page.values('alternate')).toEqual([`${SITE}/?hl=ko`])
  })
})

describe("a page's own canonical", () => {
  test.each([
    [{}, '/list?page=2', '/list'],
    [{ canonicalQuery: ['page'] }, '/list?page=2&utm_source=x', '/list?page=2'],
    [{ canonicalQuery: ['q', 'page'] }, '/list?page=2&q=a+b&q=%C3%A9', '/list?q=a+b&q=%C3%A9&page=2'],
    [{}, '/café', '/caf%C3%A9'],
    [{}, '/caf%c3%a9', '/caf%C3%A9'],
    [{}, '/a%2Fb', '/a%2Fb'],
    [{}, '/100%', '/100%25'],
    [{}, '//other.test/x', '//other.test/x'],
    [{ trailingSlash: 'always' }, '/a', '/a/'],
  ])('with %j, on %s, is %s', async (config, path, expected) => {
    const page = await createApp(config).page(path)
    expect(['canonical', 'og:url'].flatMap(page.values)).toEqual([SITE + expected, SITE + expected])
  })

  test('never names the host of the request, even where the origin echoes it', async () => {
    const head = '<link rel=canonical href="http://wrong.test/a"><meta property=og:image content=/i.png>'
    const headers = { 'x-forwarded-host': 'wrong.test', 'x-forwarded-proto': 'http' }
    const page = await createApp({}, pageWith(head)).page('http://wrong.test/a', { headers })
    expect(page.values('canonical')).toEqual([`${SITE}/a`])
    expect(page.html).not.toContain('wrong.test')
  })
})

describe("a URL in the origin's tags", () => {
  afterEach(() => vi.unstubAllGlobals())

  function behind(target, head, config = {}) {
    vi.stubGlobal(
      'fetch',
      async () => new Response(pageWith(head), { headers: { 'content-type': 'text/html' } }),
    )
    return createApp(config, origin(target)).page('/blog/post')
  }

  test.each([
    ['i.png?a=1&amp;b=2', '', `${SITE}/blog/i.png?a=1&b=2`],
    ['/i.png', '', `${SITE}/i.png`],
    ['../i.png', '', `${SITE}/i.png`],
    ['i.png', '/static/', `${SITE}/static/i.png`],
    ['/i.png', 'https://cdn.test/a/', 'https://cdn.test/i.png'],
    ['i.png', 'https://origin.test/a/', `${SITE}/a/i.png`],
    ['//cdn.test/i.png', '', 'https://cdn.test/i.png'],
    ['http://ORIGIN.test/i.png', '', `${SITE}/i.png`],
    ['//origin.test/i.png', '', `${SITE}/i.png`],
    ['https://my-origin.test/i.png', '', 'https://my-origin.test/i.png'],
    ['https://cdn.test/?from=origin.test', '', 'https://cdn.test/?from=origin.test'],
    ['data:image/png;base64,AA', '', 'data:image/png;base64,AA'],
  ])('%s with the base "%s" becomes %s', async (written, base, expected) => {
    const page = await behind(
      'https://origin.test',
      `<meta property=og:image content="${written}">${base && `<base href="${base}">`}`,
    )
    expect(['og:image', 'twitter:image'].flatMap(page.values)).toEqual([expected, expected])
  })

  test('gets the public host in links to pages, and is left alone in links to resources', async () => {
    const [pages, resources] = [
      ['canonical', 'alternate', 'prev', 'next'],
      ['icon', 'manifest', 'stylesheet'],
    ]
    const head = [...pages, ...resources]
      .map((rel) => `<link rel=${rel} href=https://origin.test/a>`)
      .join('')
    const page = await behind('https://origin.test', head)
    expect(pages.flatMap(page.values)).toEqual(pages.map(() => `${SITE}/a`))
    expect(resources.flatMap(page.values)).toEqual(resources.map(() => 'https://origin.test/a'))
  })

  test.each(['https://origin.test/site/a', '/site/a'])(
    '%s loses the path under which the origin keeps the site',
    async (url) => {
      const page = await behind('https://origin.test/site', `<link rel=canonical href=${url}>`)
      expect(page.values('canonical')).toEqual([`${SITE}/a`])
    },
  )

  test("a URL of ours that names the origin's host gets the public one too", async () => {
    const image = 'https://origin.test/i.png'
    const page = await behind('https://origin.test', '', {
      defaults: { openGraph: { images: image }, jsonLd: { '@type': 'Thing', image } },
    })
    expect(page.values('og:image')).toEqual([`${SITE}/i.png`])
    expect(page.html).not.toContain('origin.test')
  })
})
