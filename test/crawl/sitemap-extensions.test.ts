import { describe, expect, test } from 'vitest'
import { createApp } from '../support/app.ts'
import { TEST_DATA } from '../support/test-data.ts'
import { locsOf, readItems, schemaErrors } from './sitemap-judge.ts'

const SITE = 'https://site.test'
const ODD = 'A "<b>" & ]]> 🏺\u0001'
const CLEAN = 'A "<b>" & ]]> 🏺'
const VIDEO = { thumbnail_loc: '/still.jpg', title: ODD, description: 'Glazing', content_loc: '/a b.mp4' }
const NEWS = {
  publication: { name: ODD, language: 'de-AT' },
  publication_date: '2026-01-05 10:00:00',
  title: ODD,
}
const EVERYTHING = {
  url: '/mug',
  news: NEWS,
  images: ['/a.png?w=1&h=2', { url: new URL('https://images.test/é.png') }],
  alternates: { languages: { en: '/mug', de: '/de/tässe', 'x-default': '/mug' } },
  videos: {
    live: false,
    platform: { relationship: 'deny', content: 'web tv' },
    uploader: { content: ODD, info: '/about' },
    requires_subscription: 'no',
    restriction: { relationship: 'allow', content: 'DE AT' },
    family_friendly: true,
    tag: ['clay', ODD],
    publication_date: '2026-01-05',
    view_count: 0,
    rating: 4.25,
    expiration_date: new Date('2027-01-05T10:00:00Z'),
    duration: 61.4,
    player_loc: 'https://player.test/?v=1&t=2',
    ...VIDEO,
  },
}

async function sitemapOf(entries, config = {}) {
  const app = createApp({ sitemap: { entries: () => entries }, ...config })
  const xml = await (await app.request('/sitemap.xml')).text()
  return { ...app, xml, errors: app.errors.map(String), item: async () => (await readItems(xml)).at(-1) }
}

test('images, languages, videos and news are read back as they were given', async () => {
  const { item, errors } = await sitemapOf([EVERYTHING])
  expect(errors).toEqual([])
  expect(await item()).toMatchObject({
    img: [{ url: `${SITE}/a.png?w=1&h=2` }, { url: 'https://images.test/%C3%A9.png' }],
    links: [
      { lang: 'en', url: `${SITE}/mug` },
      { lang: 'de', url: `${SITE}/de/t%C3%A4sse` },
      { lang: 'x-default', url: `${SITE}/mug` },
    ],
    video: [
      {
        title: CLEAN,
        content_loc: `${SITE}/a%20b.mp4`,
        player_loc: 'https://player.test/?v=1&t=2',
        duration: 61,
        view_count: 0,
        tag: ['clay', CLEAN],
        family_friendly: 'yes',
        live: 'no',
        restriction: 'DE AT',
        'restriction:relationship': 'allow',
        uploader: CLEAN,
        'uploader:info': `${SITE}/about`,
      },
    ],
    news: {
      publication: { name: CLEAN, language: 'de' },
      publication_date: '2026-01-05T10:00:00Z',
      title: CLEAN,
    },
  })
})

test("a route gives them to its pages, and its head's hreflang is the sitemap's", async () => {
  const routes = {
    '/mug': {
      sitemap: { images: '/a.png' },
      alternates: { languages: { en: './', fr: 'https://site.example/tasse' } },
    },
  }
  expect(await (await sitemapOf([], { routes })).item()).toMatchObject({
    img: [{ url: `${SITE}/a.png` }],
    links: [
      { lang: 'en', url: `${SITE}/mug` },
      { lang: 'fr', url: 'https://site.example/tasse' },
    ],
  })
})

const FAULTS = [
  [
    { images: ['data:image/png;base64,AA', '/a.png'] },
    'images[0] is "data:',
    { img: [{ url: `${SITE}/a.png` }] },
  ],
  [{ videos: [{ ...VIDEO, content_loc: null }] }, 'needs content_loc or player_loc', { video: [] }],
  [{ videos: [{ ...VIDEO, duration: 0 }] }, 'duration is 0', { video: [{ title: CLEAN }] }],
  [
    { videos: [{ ...VIDEO, thumbnail: '/a' }] },
    'thumbnail is not a known field',
    { video: [{ title: CLEAN }] },
  ],
  [
    { videos: [{ ...VIDEO, tag: Array(33).fill('a') }] },
    'only 32',
    { video: [{ tag: Array(32).fill('a') }] },
  ],
  [{ news: { ...NEWS, publication_date: '01/02/2026' } }, 'publication_date is "01/02/2026"', {}],
  [
    { alternates: { languages: { en_US: '/us', 'en-UK': '/uk', jp: '/jp' } } },
    'Write "en-US"',
    { links: [{ lang: 'en-US' }, { lang: 'en-GB' }] },
  ],
]

describe('a fault', () => {
  test.each(FAULTS)(
    'in %j costs only itself, and the message names the page',
    async (fields, message, left) => {
      const { item, errors } = await sitemapOf([{ url: '/mug', ...fields }])
      expect(await item()).toMatchObject({ url: `${SITE}/mug`, ...left })
      expect(errors).toEqual([expect.stringContaining(message)])
      expect(errors[0]).toContain(`${SITE}/mug`)
    },
  )
})

test.skipIf(!TEST_DATA)('all of it is valid by the schemas, faults and long texts too', async () => {
  const long = {
    videos: { ...VIDEO, title: '🏺'.repeat(101), description: 'x'.repeat(3000) },
    images: Array(1001).fill('/a.png'),
  }
  const faulty = [long, ...FAULTS.map(([fields]) => fields)].map((fields, i) => ({ url: `/${i}`, ...fields }))
  const { xml } = await sitemapOf([EVERYTHING, ...faulty])
  expect(schemaErrors(xml, 'all.xsd')).toEqual([])
  expect(schemaErrors(xml.replace('<video:duration>61', '<video:duration>-1'), 'all.xsd')).not.toEqual([])
})

test('a file has at most 1,000 news', async () => {
  const { xml, request } = await sitemapOf(
    Array.from({ length: 1001 }, (_, i) => ({ url: `/${i}`, news: NEWS })),
  )
  const parts = await Promise.all(locsOf(xml).map(async (url) => (await request(url)).text()))
  expect(parts.map((part) => part.match(/<news:news>/g).length)).toEqual([1000, 1])
})
