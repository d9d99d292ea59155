import { notFound } from 'edgehead'
import { describe, expect, test } from 'vitest'
import { createApp } from '../support/app.ts'
import { TEST_DATA } from '../support/test-data.ts'
import { startApp } from '../support/worker.ts'
import { locsOf, readEntries, schemaErrors } from './sitemap-judge.ts'

const SITE = 'https://site.test'
const NOINDEX = { robots: { index: false } }
const never = () => new Promise(() => {})
const textOf = async (app, path = '/sitemap.xml', ...rest) => (await app.request(path, ...rest)).text()
const entriesOf = async (...asked) => readEntries(await textOf(...asked))
const pathsOf = async (...asked) => (await entriesOf(...asked)).map(({ loc }) => loc.replace(SITE, ''))
const listing = (entries, config = {}) => createApp({ sitemap: { entries }, ...config })

describe('the sitemap lists', () => {
  test.each([
    ['the home page alone', {}, ['/']],
    [
      'the literal routes',
      { routes: { '/a': {}, '/b': () => ({}), '/:id': {}, '/c/*': {} } },
      ['/', '/a', '/b'],
    ],
    [
      'each page once',
      { routes: { '/café': {} }, sitemap: { entries: ['/', SITE, '/caf%C3%A9/', '/café#top'] } },
      ['/', '/caf%C3%A9'],
    ],
    [
      'URLs encoded once',
      { sitemap: { entries: ['/s?a=1&b=2', '/a%2Fb', '/100%', '/<🏺>\u0001"'] } },
      ['/', '/s?a=1&b=2', '/a%2Fb', '/100%25', '/%3C%F0%9F%8F%BA%3E%01%22'],
    ],
    [
      'URLs with the final slash of the head',
      { trailingSlash: 'always', sitemap: { entries: ['/about', '/a.html'] } },
      ['/', '/about/', '/a.html'],
    ],
    [
      'a page as its canonical spells it',
      { routes: { '/a': { alternates: { canonical: '/a/' } } } },
      ['/', '/a/'],
    ],
    [
      'a page whose query holds a question mark',
      { defaults: { alternates: { canonical: './' } }, sitemap: { entries: ['/s?q=why?'] } },
      ['/', '/s?q=why?'],
    ],
    [
      'the entries of a function route under a catch-all notFound()',
      {
        routes: { '/*': notFound(), '/': {}, '/p/:id': () => ({}) },
        sitemap: { entries: ['/p/1', '/gone'] },
      },
      ['/', '/p/1'],
    ],
    ['a page whose function reads the origin', { routes: { '/a': ({ page }) => page() } }, ['/', '/a']],
    [
      'a page that a stronger route opens again',
      { defaults: NOINDEX, routes: { '/a': { robots: { index: true } } } },
      ['/a'],
    ],
    [
      'a page that only another crawler may not fetch',
      { routes: { '/a': {} }, robots: { rules: { userAgent: 'OtherBot', disallow: '/' } } },
      ['/', '/a'],
    ],
  ])('%s', async (_, config, expected) => {
    const app = createApp(config)
    expect([await pathsOf(app), app.errors]).toEqual([expected, []])
  })

  test.each([
    ['a list', () => ['/a']],
    ['a promise', async ({ env }) => [{ url: env.PATH }]],
    ['a set', () => new Set([new URL(`${SITE}/a`)])],
    [
      'an async iterable',
      async function* () {
        yield '/a'
      },
    ],
  ])('entries from a function that returns %s', async (_, entries) => {
    expect(await pathsOf(listing(entries), '/sitemap.xml?x', {}, { PATH: '/a' })).toEqual(['/', '/a'])
  })

  test('what a sitemap function gives', async () => {
    const app = createApp({
      sitemap: async ({ environment }) => ({ entries: [`/${environment}`], exclude: '/' }),
    })
    expect(await pathsOf(app)).toEqual(['/production'])
  })

  test('pages under the base path, from under the base path', async () => {
    const app = listing(['/a', `${SITE}/outside`], { baseUrl: `${SITE}/docs` })
    expect(await pathsOf(app, '/docs/sitemap.xml')).toEqual(['/docs/', '/docs/a'])
  })

  test("production's pages on a preview host", async () => {
    const robots = ({ environment }) => ({
      rules: { userAgent: '*', disallow: environment === 'production' ? '/b' : '/' },
    })
    expect(await pathsOf(listing(['/a', '/b'], { robots }), 'https://preview.test/sitemap.xml')).toEqual([
      '/',
      '/a',
    ])
  })
})

describe('the sitemap leaves out', () => {
  test.each([
    ['noindex', { routes: { '/a/*': NOINDEX } }],
    ['noindex for Google', { routes: { '/a/:id': { robots: { googleBot: 'noindex' } } } }],
    ['noindex in a free meta', { routes: { '/a/b': { meta: [{ name: 'robots', content: 'none' }] } } }],
    ["noindex in a literal route's function", { routes: { '/a/b': async () => NOINDEX } }],
    ['not found', { routes: { '/a/b': () => notFound() } }],
    ['sitemap: false', { routes: { '/a/*': { sitemap: false } } }],
    ['canonical elsewhere', { routes: { '/a/b': { alternates: { canonical: '/' } } } }],
    ['disallowed', { robots: { rules: { userAgent: '*', disallow: '/*/b$' } } }],
    ['excluded', { sitemap: { entries: ['/a/b'], exclude: ['/a/:id'] } }],
  ])('a page that is %s', async (_, config) => {
    expect(await pathsOf(listing(['/a/b'], config))).toEqual(['/'])
  })

  test.each([
    ['https://site.test.other.test/a', 'not under baseUrl'],
    ['//other.test/a', 'not under baseUrl'],
    [`/${'a'.repeat(2048)}`, 'longer than 2047 characters'],
  ])('a URL that it may not hold, with a warning (%#)', async (url, warning) => {
    const app = listing([url])
    expect([await pathsOf(app), app.warnings]).toEqual([['/'], [expect.stringContaining(warning)]])
  })

  test('everything, and is then a 404, since an empty one is invalid', async () => {
    expect((await createApp({ defaults: NOINDEX }).request('/sitemap.xml')).status).toBe(404)
  })
})

describe('the fields of an entry', () => {
  test("come from defaults, routes and the entry, the entry's last", async () => {
    const app = listing([{ url: '/a', priority: 0 }], {
      defaults: { sitemap: { changeFrequency: 'weekly' } },
      routes: { '/a': { sitemap: { priority: 0.9, lastModified: '2026-01-05' } } },
    })
    expect(await entriesOf(app)).toEqual([
      { loc: `${SITE}/`, changefreq: 'weekly' },
      { loc: `${SITE}/a`, lastmod: '2026-01-05', changefreq: 'weekly', priority: '0' },
    ])
  })

  const DATES = [
    [new Date('2026-01-05T10:00:00Z'), '2026-01-05T10:00:00.000Z'],
    ['2026-01-05', '2026-01-05'],
    ['2026-01-05 10:00:00', '2026-01-05T10:00:00Z'],
    ['2026-01-05T10:00+01:00', '2026-01-05T10:00:00+01:00'],
    ['2026-01-05 10:00:00.5-05', '2026-01-05T10:00:00.5-05:00'],
    [null, undefined],
  ]

  test.each(DATES)('the date %j is %s', async (lastModified, expected) => {
    const app = listing([{ url: '/', lastModified }])
    expect([(await entriesOf(app))[0].lastmod, app.warnings]).toEqual([expected, []])
  })

  test.each(['01/02/2026', '2026-02-30', '2026-01-05 25:00', 'yesterday', 1767607200, new Date(Number.NaN)])(
    'the date %j is left out, with a warning that names the URL',
    async (lastModified) => {
      const app = listing(() => [{ url: '/a', lastModified }])
      expect((await entriesOf(app))[1]).toEqual({ loc: `${SITE}/a` })
      expect(app.warnings).toEqual([expect.stringContaining(`${SITE}/a`)])
    },
  )

  test('a bad one from a function costs only itself, and is reported once', async () => {
    const entries = () => [
      { url: '/b', priority: 7, changeFrequency: 'daily' },
      { url: '/c', priority: null, id: 3 },
    ]
    const app = listing(entries, { routes: { '/a': () => ({ sitemap: { changeFrequency: 'often' } }) } })
    expect((await entriesOf(app)).slice(1)).toEqual([
      { loc: `${SITE}/a` },
      { loc: `${SITE}/b`, changefreq: 'daily' },
      { loc: `${SITE}/c` },
    ])
    expect(app.errors.map(String)).toEqual([expect.stringContaining('sitemap.entries[0].priority is 7')])
  })

  test.skipIf(!TEST_DATA)('are valid by the schema', async () => {
    const entries = DATES.map(([lastModified], i) => ({
      url: `/é [${i}]|'?a=%&b`,
      lastModified,
      priority: 10 ** (-2 * i),
      changeFrequency: 'never',
    }))
    expect(schemaErrors(await textOf(listing(entries)), 'sitemap-0.9.xsd')).toEqual([])
  })
})

describe('the answer', () => {
  test('is XML that is a 304 until its content changes', async () => {
    const { headers } = await listing(['/a']).request('/sitemap.xml')
    const again = { headers: { 'if-none-match': headers.get('etag') } }
    expect(headers.get('content-type')).toBe('application/xml; charset=utf-8')
    expect((await listing(['/a']).request('/sitemap.xml', again)).status).toBe(304)
    expect((await listing(['/b']).request('/sitemap.xml', again)).status).toBe(200)
  })

  test.each([
    ['the entries throw', { sitemap: { entries: () => JSON.parse('{') } }],
    ['the entries hang', { sitemap: { entries: never } }],
    [
      'the entries break off',
      {
        sitemap: {
          async *entries() {
            yield '/a'
            throw new Error('down')
          },
        },
      },
    ],
    [
      'the entries stall',
      {
        sitemap: {
          async *entries() {
            yield '/a'
            await never()
          },
        },
      },
    ],
    ['the entries are no list', { sitemap: { entries: () => ({ results: [] }) } }],
    ['an entry has no URL', { sitemap: { entries: () => ['/a', { loc: '/b' }] } }],
    ['the sitemap function returns nothing', { sitemap() {} }],
    ['the robots function throws', { sitemap: {}, robots: () => JSON.parse('{') }],
  ])('is 503, never a shortened 200, when %s', async (_, config) => {
    const app = createApp({ timeout: 2, ...config })
    const { status, headers } = await app.request('/sitemap.xml')
    expect([status, headers.get('retry-after'), headers.get('cache-control')]).toEqual([
      503,
      '60',
      'no-store',
    ])
    expect(app.errors).toHaveLength(1)
  })

  test('is left to the origin with sitemap: false, and for a POST', async () => {
    const downstream = (c) => c.text('own')
    expect(await textOf(createApp({ sitemap: false }, downstream))).toBe('own')
    expect(await textOf(createApp({ sitemap: {} }, downstream), '/sitemap.xml', { method: 'POST' })).toBe(
      'own',
    )
  })
})

describe('a large sitemap', () => {
  const pages = (count, length = 0) =>
    listing(() => Array.from({ length: count - 1 }, (_, i) => `/${i}-`.padEnd(length, 'x')))
  const statusOf = async (app, path) => (await app.request(path)).status

  test('of 50,000 URLs is one file', async () => {
    const app = pages(50_000)
    expect(locsOf(await textOf(app))).toHaveLength(50_000)
    expect(await statusOf(app, '/sitemap-1.xml')).toBe(404)
  })

  test('of 50,001 URLs is an index of two parts, in workerd', async ({ onTestFinished }) => {
    const worker = await startApp(`
      app.use(site({ sitemap: { async *entries() { for (let i = 0; i < 50000; i++) yield '/' + i } } }))
      app.all('*', (c) => c.html('<!doctype html><title>App</title>'))`)
    onTestFinished(worker.stop)
    expect(await pathsOf(worker)).toEqual(['/sitemap-1.xml', '/sitemap-2.xml'])
    expect(new Set(locsOf(await textOf(worker, '/sitemap-1.xml'))).size).toBe(50_000)
    expect(await pathsOf(worker, '/sitemap-2.xml')).toEqual(['/49999'])
    expect(await statusOf(worker, '/sitemap-3.xml')).toBe(404)
  })

  test('of long URLs is split sooner, and loses none', async () => {
    const app = pages(7000, 2000)
    const parts = await pathsOf(app)
    const locs = await Promise.all(parts.map(async (part) => locsOf(await textOf(app, part))))
    expect([parts.length, new Set(locs.flat()).size, locs.flat().length]).toEqual([3, 7000, 7000])
  })

  test('of twelve parts has a part 12 and no part 13, and repeats no page from far back', async () => {
    const app = listing(function* () {
      for (let i = 1; i <= 550_000; i++) yield `/${i}`
      yield '/1/'
    })
    expect(await pathsOf(app, '/sitemap-12.xml')).toEqual(['/550000'])
    expect(await statusOf(app, '/sitemap-13.xml')).toBe(404)
  })

  test('is split by its bytes where pages have many images', async () => {
    const images = Array.from({ length: 900 }, (_, i) => `https://images.test/${i}-`.padEnd(1000, 'x'))
    const app = listing(() => Array.from({ length: 60 }, (_, i) => ({ url: `/${i}`, images })))
    const files = await Promise.all((await pathsOf(app)).map((part) => textOf(app, part)))
    expect(files.map((file) => file.length < 16_001_000)).toEqual([true, true, true, true])
    expect(files.flatMap(locsOf)).toHaveLength(61)
  })

  test.skipIf(!TEST_DATA)('has an index that is valid by the schema', async () => {
    expect(schemaErrors(await textOf(pages(50_001)), 'siteindex-0.9.xsd')).toEqual([])
  })
})
