import { notFound, setMetadata } from 'edgehead'
import { describe, expect, test } from 'vitest'
import { createApp, pageWith, rewrite } from '../support/app.ts'

const meta = (name, content) => `<meta name="${name}" content="${content}">`
const layered = (defaults, routes, head = '') => createApp({ defaults, routes }, pageWith(head)).page('/a')

describe('ranks', () => {
  const RANKS = ['defaults', 'fill', 'origin', 'site', 'route', 'handler']

  test.each(RANKS)('%s wins over all that is weaker', async (strongest) => {
    const has = (name) => RANKS.indexOf(name) <= RANKS.indexOf(strongest)
    const says = (name) => (has(name) ? { description: name } : {})
    const config = {
      defaults: says('defaults'),
      routes: { '/:id': says('route'), '/a': { mode: 'fill', ...says('fill') }, '/*': says('site') },
    }
    const page = await createApp(config, (c) => {
      setMetadata(c, says('handler'))
      return c.html(pageWith(has('origin') ? meta('description', 'origin') : ''))
    }).page('/a')
    expect(page.values('description')).toEqual([strongest])
    expect(page.values('og:description')).toEqual([strongest])
  })

  test('a later setMetadata outranks an earlier one, and both apply', async () => {
    const page = await createApp({}, (c) => {
      setMetadata(c, { title: 'First', description: 'Kept' })
      setMetadata(c, { title: 'Second' })
      return c.html(pageWith())
    }).page()
    expect([page.values('title'), page.values('description')]).toEqual([['Second'], ['Kept']])
  })

  test('defaults fill a tag that the origin left empty', async () => {
    const page = await layered(
      { title: 'T', description: 'D' },
      {},
      `<title> </title>${meta('description', '')}`,
    )
    expect([page.values('title'), page.values('description')]).toEqual([['T'], ['D']])
  })
})

describe('merging', () => {
  test.each([
    ['og:site_name', { openGraph: { siteName: 'Shop' } }, { openGraph: { title: 'A' } }, ['Shop']],
    [
      'og:image',
      { openGraph: { images: ['/1', '/2'] } },
      { openGraph: { images: ['/3'] } },
      ['https://site.test/3'],
    ],
    ['keywords', { keywords: ['a', 'b'] }, { keywords: ['c'] }, ['c']],
    ['keywords', { keywords: ['a'] }, { keywords: [] }, []],
    ['robots', { robots: { follow: false } }, { robots: { index: false } }, ['noindex, nofollow']],
    ['robots', { robots: { index: false, follow: false } }, { robots: { index: null } }, ['nofollow']],
    ['robots', { robots: 'noindex' }, { robots: { follow: true } }, ['follow']],
    [
      'viewport',
      { viewport: { width: 500 } },
      { viewport: { initialScale: 2 } },
      ['width=500, initial-scale=2'],
    ],
    ['format-detection', { formatDetection: { email: false } }, { formatDetection: { email: true } }, []],
    [
      'apple-itunes-app',
      { itunes: { appId: '1' } },
      { itunes: { appArgument: 'app://a' } },
      ['app-id=1, app-argument=app://a'],
    ],
    ['apple-itunes-app', { itunes: { appId: '1' } }, { itunes: { app: { id: '2' } } }, ['app-id=2']],
    ['book:author', { openGraph: { authors: 'Ada' } }, { openGraph: { type: 'book' } }, ['Ada']],
    ['book:author', { openGraph: { type: 'book' } }, { openGraph: { authors: 'Ada' } }, ['Ada']],
    ['a', { other: { a: '1' } }, { other: { b: '2' } }, ['1']],
    ['a', { other: { a: '1' } }, { other: null }, []],
    ['a', { verification: { other: { a: '1' } } }, { verification: { other: null } }, []],
    ['y_key', { verification: { yahoo: '1' } }, { verification: { yahoo: '2' } }, ['2']],
  ])('%s from %j under %j is %j', async (key, defaults, route, expected) => {
    expect((await layered(defaults, { '/a': route })).values(key)).toEqual(expected)
  })

  test.each([
    ['title', (title) => ({ title })],
    ['description', (description) => ({ description })],
    ['author', (authors) => ({ authors })],
    ['og:image', (url) => ({ openGraph: { images: { url, width: 5 } } })],
    ['twitter:player', (playerUrl) => ({ twitter: { players: { playerUrl, width: 5 } } })],
    ['viewport', (width) => ({ viewport: { width } })],
    ['robots', (robots) => ({ robots })],
    ['custom', (custom) => ({ other: { custom } })],
    ['custom', (content) => ({ meta: [{ name: 'custom', content }] })],
    ['y_key', (yahoo) => ({ verification: { yahoo } })],
  ])('an empty string lets the weaker %s show (%#)', async (key, metadata) => {
    const page = await layered(metadata('weak'), { '/a': metadata('') })
    expect(page.values(key)).toEqual([expect.stringContaining('weak')])
  })
})

describe('null', () => {
  const CASES = [
    ['title', { title: null }, '<title>Old</title>'],
    ['description', { description: null }, meta('description', 'Old')],
    ['robots', { robots: null }, meta('robots', 'noindex')],
    ['googlebot', { robots: null }, meta('googlebot', 'noindex')],
    ['generator', { other: { generator: null } }, meta('generator', 'Old')],
    ['canonical', { alternates: { canonical: null } }, '<link rel=canonical href=https://site.test/old>'],
    ['alternate', { alternates: { languages: { de: null } } }, '<link rel=alternate hreflang=DE href=/de>'],
    ['alternate', { alternates: null }, '<link rel=alternate type=application/rss+xml href=/rss>'],
    ['og:image:width', { openGraph: { images: null } }, meta('og:image', '/a') + meta('og:image:width', 5)],
    ['article:tag', { openGraph: null }, meta('article:tag', 'Old')],
    ['twitter:site', { twitter: null }, meta('twitter:site', '@old')],
    ['theme-color', { themeColor: null }, '<meta name=theme-color media=print content=red>'],
    ['icon', { icons: null }, '<link rel="shortcut icon" href=/a.ico>'],
    ['json-ld', { jsonLd: null }, '<script type=application/ld+json>{"@type":"Thing"}</script>'],
  ]

  test.each(CASES)("on a route removes the origin's %s (%j)", async (key, metadata, head) => {
    expect((await rewrite(metadata, head)).values(key)).toEqual([])
  })

  test.each(CASES)("below the origin leaves the origin's %s (%j)", async (key, metadata, head) => {
    const page = await layered(metadata, { '/a': { ...metadata, mode: 'fill' } }, head)
    expect(page.values(key)).toHaveLength(1)
  })

  test('gives way to a stronger route', async () => {
    const page = await layered({}, { '/*': { openGraph: null }, '/a': { openGraph: { siteName: 'Back' } } })
    expect(page.values('og:site_name')).toEqual(['Back'])
  })
})

describe('title templates', () => {
  const SHOP = { default: 'Shop', template: '%s | Shop' }

  test.each([
    [SHOP, 'Mug', 'Mug | Shop'],
    [SHOP, { absolute: 'Mug' }, 'Mug'],
    [SHOP, { default: 'Mug' }, 'Mug'],
    [SHOP, undefined, 'Shop'],
    [SHOP, "$& $1 $' %s", "$& $1 $' %s | Shop"],
    [{ template: '%s, %s' }, 'Mug', 'Mug, Mug'],
    [{ template: (title) => title.toUpperCase() }, 'Mug', 'MUG'],
  ])('%j over %j gives %s', async (outer, title, expected) => {
    expect((await layered({ title: outer }, { '/a': { title } })).values('title')).toEqual([expected])
  })

  test("leave the origin's title alone", async () => {
    const page = await layered(
      { title: SHOP },
      { '/*': { title: { template: '%s!' } } },
      '<title>Own</title>',
    )
    expect(page.values('title')).toEqual(['Own'])
  })

  test.each([
    ['%s | Blog', 'Mug | Blog'],
    [null, 'Mug'],
  ])('the nearest one applies, here %s', async (template, expected) => {
    const page = await layered({ title: SHOP }, { '/*': { title: { template } }, '/a': { title: 'Mug' } })
    expect(page.values('title')).toEqual([expected])
  })

  test('apply to a title from setMetadata', async () => {
    const page = await createApp({ defaults: { title: SHOP } }, (c) => {
      setMetadata(c, { title: 'Mug' })
      return c.html(pageWith())
    }).page()
    expect(page.values('title')).toEqual(['Mug | Shop'])
  })

  test('one that throws costs only itself', async () => {
    const template = () => JSON.parse('{')
    const app = createApp({ defaults: { title: { template } }, routes: { '/': { title: 'Mug' } } })
    expect((await app.page()).values('title')).toEqual(['Mug'])
    expect(app.errors.map(String)).toEqual([
      expect.stringContaining('routes["/"].title made its template throw'),
    ])
  })
})

describe('derived tags', () => {
  const STALE = ['og:title', 'twitter:title', 'og:description', 'twitter:description']
    .map((name) => meta(name, 'Stale'))
    .join('')
  const social = (page, name) => [...page.values(`og:${name}`), ...page.values(`twitter:${name}`)]

  test("a route's title, without its template, and description replace the origin's social ones", async () => {
    const page = await layered(
      { title: { template: '%s | Shop' } },
      { '/a': { title: 'T', description: 'D' } },
      STALE,
    )
    expect([social(page, 'title'), social(page, 'description')]).toEqual([
      ['T', 'T'],
      ['D', 'D'],
    ])
  })

  test("a default title does not replace the origin's social ones", async () => {
    expect(social(await layered({ title: 'T' }, {}, STALE), 'title')).toEqual(['Stale', 'Stale'])
  })

  test("the origin's title outranks a default og:title", async () => {
    const page = await layered({ openGraph: { title: 'Site' } }, {}, '<title>\n A &amp; B </title>')
    expect(social(page, 'title')).toEqual(['A & B', 'A & B'])
  })

  test('within a rank a set tag wins, and Twitter follows Open Graph', async () => {
    expect(social(await rewrite({ title: 'T', openGraph: { title: 'Set' } }), 'title')).toEqual([
      'Set',
      'Set',
    ])
  })

  test("a stronger route's title outranks a weaker route's og:title", async () => {
    const page = await layered({}, { '/*': { openGraph: { title: 'Site' } }, '/a': { title: 'T' } })
    expect(social(page, 'title')).toEqual(['T', 'T'])
  })

  test('null keeps a tag from being derived', async () => {
    const page = await rewrite({ title: 'T', openGraph: null })
    expect([page.values('og:title'), page.values('og:url'), page.values('twitter:title')]).toEqual([
      [],
      [],
      ['T'],
    ])
  })

  test('og:url follows the canonical', async () => {
    const page = await rewrite({ alternates: { canonical: '/new' } }, meta('og:url', 'https://site.test/old'))
    expect(page.values('og:url')).toEqual(['https://site.test/new'])
  })

  test('twitter:image follows the first og:image, with its text', async () => {
    const images = [
      { url: '/1.png', alt: 'One' },
      { url: '/2.png', alt: 'Two' },
    ]
    const page = await rewrite(
      { openGraph: { images } },
      meta('twitter:image', '/old.png') + meta('twitter:image:alt', 'Old'),
    )
    expect(page.values('twitter:image')).toEqual(['https://site.test/1.png'])
    expect(page.values('twitter:image:alt')).toEqual(['One'])
  })

  test.each([
    [{}, { title: 'T' }, '', 'summary'],
    [{}, { openGraph: { images: '/a.png' } }, '', 'summary_large_image'],
    [{}, { openGraph: { images: { url: '/a.png', width: 120, height: 120 } } }, '', 'summary'],
    [{}, { twitter: { images: { url: '/a.png', width: 120 } } }, '', 'summary'],
    [{}, { openGraph: { images: '/a.png' } }, 'summary', 'summary_large_image'],
    [{}, { openGraph: { images: '/a.png' } }, 'player', 'player'],
    [{}, { title: 'T' }, 'summary_large_image', 'summary_large_image'],
    [{ twitter: { card: 'summary' } }, { openGraph: { images: '/a.png' } }, '', 'summary'],
  ])(
    'the card for %j under %j, where the origin has "%s", is %s',
    async (defaults, route, card, expected) => {
      const page = await layered(defaults, { '/a': route }, card && meta('twitter:card', card))
      expect(page.values('twitter:card')).toEqual([expected])
    },
  )
})

describe('false', () => {
  const SOURCE = pageWith('<title>Own</title>')

  test.each([
    ['a value', false],
    ['the result of a function', () => false],
  ])('as %s leaves the page as it is', async (_, route) => {
    const config = { defaults: { description: 'D' }, routes: { '/*': { title: 'T' }, '/embed/*': route } }
    expect((await createApp(config, SOURCE).page('/embed/a')).html).toBe(SOURCE)
  })

  test('gives way to a more specific route, without the routes before it', async () => {
    const page = await layered(
      { creator: 'C' },
      { '/*': { description: 'D' }, '/:id': false, '/a': { title: 'T' } },
    )
    expect(['title', 'description', 'creator'].map(page.values)).toEqual([['T'], [], ['C']])
  })

  test('holds where the more specific function has nothing to say', async () => {
    expect(
      (await createApp({ routes: { '/*': false, '/a': () => undefined } }, SOURCE).page('/a')).html,
    ).toBe(SOURCE)
  })
})

describe('notFound', () => {
  test('answers the same page with 404 and noindex, and gives it no canonical', async () => {
    const page = await rewrite(() => notFound({ title: 'Gone' }), meta('robots', 'index'), '<main>App</main>')
    expect([page.status, page.headers.get('x-robots-tag')]).toEqual([404, 'noindex'])
    expect(['title', 'robots', 'canonical'].map(page.values)).toEqual([['Gone'], ['noindex'], []])
    expect(page.html).toContain('<main>App</main>')
  })

  test('works through setMetadata', async () => {
    const app = createApp({}, (c) => {
      setMetadata(c, notFound())
      return c.html(pageWith())
    })
    expect((await app.page()).status).toBe(404)
  })

  test.each([
    ['/unknown', 404, ['Gone']],
    ['/about', 200, []],
    ['/silent', 404, ['Gone']],
    ['/failing', 200, []],
  ])('on /* answers %s with %i', async (path, status, title) => {
    const routes = {
      '/*': notFound({ title: 'Gone' }),
      '/about': { description: 'D' },
      '/silent': () => null,
      '/failing': () => Promise.reject(new Error('down')),
    }
    const page = await createApp({ routes }).page(path)
    expect([page.status, page.values('title')]).toEqual([status, title])
  })

  test('on /* leaves files alone', async () => {
    const response = await createApp({ routes: { '/*': notFound() } }, (c) => c.json({})).request('/api')
    expect([response.status, response.headers.get('x-robots-tag')]).toEqual([200, null])
  })
})
