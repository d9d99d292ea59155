import * as fc from 'fast-check'
import { parseAtomFeed, parseJsonFeed, parseRssFeed } from 'feedsmith'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createApp, pageWith } from '../support/app.ts'
import { parsePage } from '../support/parsed-page.ts'
import { parseXml } from '../support/xml.ts'

const SITE = 'https://site.test'
const iso = (date) => date && new Date(date).toISOString()

/** Each format as feedsmith reads it, under the names that the config has. */
const READERS = {
  rss(text) {
    const feed = parseRssFeed(text)
    const items = (feed.items ?? []).map((item) => ({
      url: item.link,
      id: item.guid.value,
      title: item.title,
      description: item.description,
      content: item.content?.encoded,
      published: iso(item.pubDate),
      updated: iso(item.atom?.updated),
      author: item.dc?.creators?.[0],
    }))
    return { ...feed, url: feed.link, self: feed.atom.links[0].href, items }
  },
  atom(text) {
    const feed = parseAtomFeed(text)
    const items = (feed.entries ?? []).map((entry) => ({
      url: entry.links[0].href,
      id: entry.id,
      title: entry.title.value,
      description: entry.summary?.value,
      content: entry.content?.value,
      published: iso(entry.published),
      updated: iso(entry.updated),
      author: entry.authors?.[0].name,
    }))
    const [url, self] = feed.links.map(({ href }) => href)
    return {
      title: feed.title.value,
      description: feed.subtitle?.value,
      language: feed.xml?.lang,
      url,
      self,
      items,
    }
  },
  json(text) {
    const feed = parseJsonFeed(text)
    const items = (feed.items ?? []).map((item) => ({
      ...item,
      description: item.summary,
      content: item.content_html,
      published: iso(item.date_published),
      updated: iso(item.date_modified),
      author: item.authors?.[0].name,
    }))
    return { ...feed, url: feed.home_page_url, self: feed.feed_url, items }
  },
}

const appWith = (feed, config) =>
  createApp({ feeds: { '/feed': { format: 'rss', title: 'News', items: [], ...feed } }, ...config })
const textOf = async (app, path = '/feed') => (await app.request(path)).text()
const POST = { url: '/posts/1', title: 'One' }

describe.each(Object.keys(READERS))('a feed in %s', (format) => {
  async function read(feed, config, path) {
    const app = appWith({ format, ...feed }, config)
    const text = await textOf(app, path)
    return { ...app, text, ...READERS[format](text) }
  }

  test('is read back as it was given', async () => {
    const item = {
      url: `${SITE}/s?a=1&b=2`,
      id: 'tag:site.test,2026:1',
      title: 'Tea & <b>"cake"</b> 🍰',
      description: 'Fish & chips < 5 €',
      content: '<p>A &amp; B ]]> <![CDATA[ C</p>',
      published: '2026-01-05T10:00:00.000Z',
      updated: '2026-02-01T00:00:00.000Z',
      author: 'The kitchen',
    }
    const about = { title: 'News & more', description: 'What is new', language: 'en-GB' }
    expect(await read({ ...about, url: '/posts', items: [item] })).toMatchObject({
      ...about,
      url: `${SITE}/posts`,
      self: `${SITE}/feed`,
      items: [item],
      errors: [],
      warnings: [],
    })
  })

  test('keeps emoji and drops control characters', async () => {
    const title = 'A\u0000\u000b 👩‍🍳\ud800\uffff b'
    const feed = await read({ title, items: [{ ...POST, title, id: '\ud800 1' }] })
    expect([feed.title, feed.items[0].title]).toEqual(['A 👩‍🍳 b', 'A 👩‍🍳 b'])
  })

  test('spells a page as its canonical does, whatever host is asked', async () => {
    const config = { baseUrl: `${SITE}/docs`, trailingSlash: 'always' }
    const paths = ['/café', '/caf%C3%A9', '/a%2Fb', '/100%', '/a.html']
    const items = paths.map((url) => ({ url, title: url }))
    const feed = await read({ items }, config, 'https://preview.test/docs/feed')
    const pages = await Promise.all(paths.map((path) => feed.page(`/docs${path}`)))
    expect(feed.items.map(({ url }) => url)).toEqual(pages.flatMap((page) => page.values('canonical')))
    expect([feed.url, feed.self]).toEqual([`${SITE}/docs/`, `${SITE}/docs/feed`])
  })

  test('has the same bytes tomorrow', async () => {
    onTestFinished(() => vi.useRealTimers())
    const today = await read({ items: [POST] })
    vi.setSystemTime(Date.now() + 86_400_000)
    expect((await read({ items: [POST] })).text).toBe(today.text)
  })

  test('takes the rows of a database', async () => {
    const row = {
      ...POST,
      id: 0,
      description: null,
      content: '',
      author: null,
      published: '2026-01-05 10:00:00',
      updated: null,
    }
    const { items, errors } = await read({ items: () => [row] })
    expect(items).toMatchObject([
      { id: format === 'atom' ? `${SITE}/feed#0` : '0', published: '2026-01-05T10:00:00.000Z' },
    ])
    expect(errors).toEqual([])
  })

  test('may be empty', async () => {
    expect(await read({})).toMatchObject({ title: 'News', items: [] })
  })
})

test.each(['rss', 'atom'])('%s is well-formed whatever the text', async (format) => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'<>&"\']\0\n\ud800'), fc.string({ unit: 'binary', maxLength: 1 })),
  })
  const url = text.map((path) => `/a${path}`)
  const author = fc.record({ name: text, email: text, url })
  const item = fc.record({ url, title: text, description: text, content: text, id: text, author })
  const xml = await textOf(appWith({ format, items: await fc.sample(item, { seed: 3, numRuns: 300 }) }))
  expect(() => parseXml(xml)).not.toThrow()
  expect(READERS[format](xml).items).toHaveLength(300)
})

test('Atom has what it requires without dates, ids or authors', async () => {
  const feed = parseAtomFeed(await textOf(appWith({ format: 'atom', items: [POST] })))
  const updated = '1970-01-01T00:00:00.000Z'
  expect(feed).toMatchObject({
    id: `${SITE}/feed`,
    updated,
    authors: [{ name: 'News' }],
    entries: [{ id: `${SITE}/posts/1`, updated }],
  })
})

test('Atom is as new as its newest item, and gives all of an author', async () => {
  const items = [
    { ...POST, published: '2026-03-01' },
    { url: '/b', title: 'B', updated: new Date('2026-04-01') },
  ]
  const author = { name: 'The shop', email: 'news@site.test', url: '/about' }
  expect(parseAtomFeed(await textOf(appWith({ format: 'atom', author, items })))).toMatchObject({
    updated: '2026-04-01T00:00:00.000Z',
    authors: [{ name: 'The shop', email: 'news@site.test', uri: `${SITE}/about` }],
  })
})

test("an author's URL that is no web address is left out", async () => {
  const author = { name: 'The shop', url: 'javascript:a()' }
  expect(JSON.parse(await textOf(appWith({ format: 'json', author }))).authors).toEqual([
    { name: 'The shop' },
  ])
})

test('a description stays text for an RSS reader, which shows it as HTML', async () => {
  const description = 'Use <script>a()</script> &copy; b < c & d'
  const { items } = parseRssFeed(await textOf(appWith({ items: [{ ...POST, description, id: 7 }] })))
  const [, body] = parsePage(items[0].description).document.childNodes[0].childNodes
  expect(body.childNodes.map(({ value }) => value)).toEqual([description])
  expect(items[0].guid).toEqual({ value: '7', isPermaLink: false })
})

describe('items', () => {
  async function* posts() {
    yield POST
  }

  test.each([
    ['an async function', async ({ environment }) => (environment === 'production' ? [POST] : [])],
    ['a generator function', posts],
    ['an async iterable', { [Symbol.asyncIterator]: posts }],
  ])('may be %s, for request after request', async (_, items) => {
    const app = appWith({ items })
    for (const text of [await textOf(app), await textOf(app)])
      expect(parseRssFeed(text).items).toHaveLength(1)
  })

  test('are refused as a generator that has been started, which can be read only once', () => {
    expect(() => appWith({ items: posts() })).toThrow(
      'feeds["/feed"].items is an object, but must be a list or a function',
    )
  })

  test.each([
    ['', 5000],
    ['x'.repeat(999_000), 10],
  ])('that never end are cut at the limit, with a warning (%#)', async (content, count) => {
    let isClosed = false
    async function* items() {
      try {
        for (let id = 0; ; id++) yield { ...POST, id, content }
      } finally {
        isClosed = true
      }
    }
    const app = appWith({ format: 'json', items })
    expect(JSON.parse(await textOf(app)).items).toHaveLength(count)
    expect([isClosed, app.warnings]).toEqual([
      true,
      [expect.stringContaining(`/feed ends after ${count} items`)],
    ])
  })

  test('lose a date that can be read two ways, with a warning that names the URL', async () => {
    const app = appWith({ items: [{ ...POST, published: '01/02/2026' }] })
    expect(parseRssFeed(await textOf(app)).items[0].pubDate).toBeUndefined()
    expect(app.warnings).toEqual([expect.stringContaining(`"01/02/2026" of ${SITE}/posts/1`)])
  })

  test('lose a field that is wrong, and onError hears of it', async () => {
    const app = appWith({ items: () => [POST, { ...POST, descripton: 'A', content: 5 }] })
    expect(parseRssFeed(await textOf(app)).items).toHaveLength(2)
    expect(String(app.errors)).toContain('feeds["/feed"].items[1].descripton is not a known field')
  })

  test.each([
    [() => JSON.parse('{'), 'JSON'],
    [() => new Promise(() => {}), 'feeds["/feed"].items timed out'],
    [() => ({ results: [] }), 'must be a list or an async iterable'],
    [() => [POST, null], 'items[1] is null'],
    [() => [{ title: 'A' }], 'items[0].url is missing'],
    [() => [{ ...POST, url: 'javascript:a()' }], 'must be a path or an http or https URL'],
    [
      async function* () {
        yield POST
        throw new Error('broke off')
      },
      'broke off',
    ],
  ])('that fail give a 503, never a shorter feed (%#)', async (items, message) => {
    const app = appWith({ items }, { timeout: 2 })
    expect((await app.request('/feed')).status).toBe(503)
    expect(String(app.errors)).toContain(message)
  })
})

describe('the head', () => {
  const feeds = {
    '/rss.xml': { format: 'rss', title: 'News "&"', items: [] },
    '/größen.xml': { format: 'rss', title: 'Sizes', items: [] },
    '/sitemap-news.xml': { format: 'atom', title: 'Atom', items: [] },
    '/feed.json': { format: 'json', title: 'JSON', items: [] },
  }

  test('links to each feed once, beside those of the origin, and each link leads to its feed', async () => {
    const link = (href) => `<link rel=alternate type=application/rss+xml href=${href}>`
    const config = { feeds, baseUrl: `${SITE}/docs`, trailingSlash: 'always' }
    const app = createApp(config, pageWith(link('/docs/rss.xml') + link('/comments.xml')))
    const links = (await app.page('/docs/a')).all('alternate').map(({ attributes }) => attributes)
    const ours = links.filter(({ title }) => title)
    expect(links.filter(({ title }) => !title)).toMatchObject([{ href: `${SITE}/comments.xml` }])
    expect(ours.map(({ title }) => title)).toEqual(['News "&"', 'Sizes', 'Atom', 'JSON'])
    for (const { href, type } of ours)
      expect((await app.request(href)).headers.get('content-type')).toBe(`${type}; charset=utf-8`)
    expect(await textOf(app, '/rss.xml')).toContain('<!doctype html>')
  })

  test('has no link where a route removes them, or leaves the page alone', async () => {
    const app = createApp({ feeds, routes: { '/a': { alternates: { types: null } }, '/b': false } })
    for (const path of ['/a', '/b']) expect((await app.page(path)).all('alternate')).toEqual([])
  })
})

test.each([
  [{ 'rss.xml': {} }, 'feeds["rss.xml"] must be a path'],
  [{ '/:tag/rss.xml': {} }, 'must be a path such as "/rss.xml"'],
  [{ '/a': { title: 'A', items: [] } }, 'feeds["/a"].format is required'],
  [{ '/a': { format: 'rss2', title: 'A', items: [] } }, 'one of "rss", "atom", "json"'],
  [[], 'feeds is a list, but must be an object'],
])('feeds: %j is refused', (feeds, message) => {
  expect(() => createApp({ feeds })).toThrow(message)
})
