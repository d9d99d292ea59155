import { expect, test } from 'vitest'
import { createApp, pageWith, rewrite } from '../support/app.ts'

const meta = (name, content) => `<meta name="${name}" content="${content}">`

test.each([
  ['description', { description: 'new' }, "<META NAME=Description CONTENT='old'>", ['new']],
  ['description', { description: 'new' }, '<meta property=description content=old>', ['new']],
  ['og:title', { title: 'new' }, meta('OG:Title', 'old'), ['new']],
  ['twitter:card', { twitter: { card: 'app' } }, '<meta property=twitter:card content=summary>', ['app']],
  ['glaze', { other: { Glaze: 'new' } }, meta('glaze', 'a') + meta('GLAZE', 'b'), ['new']],
  ['manifest', { manifest: '/new' }, '<link rel=MANIFEST href=/old>', ['/new']],
  ['previous', { pagination: { previous: '/new' } }, '<link rel=previous href=/old>', []],
  ['icon', { icons: '/new' }, '<link rel="shortcut icon" href=/1><link rel=icon href=/2>', ['/new']],
  ['apple-touch-icon', { icons: '/new' }, '<link rel=apple-touch-icon href=/old>', ['/old']],
  [
    'theme-color',
    { themeColor: { media: '(a: b)', color: 'new' } },
    `<meta name=theme-color media="(a:b)" content=old>${meta('theme-color', 'kept')}`,
    ['new', 'kept'],
  ],
  [
    'alternate',
    { alternates: { languages: { 'de-AT': 'x:new' } } },
    '<link rel=alternate hreflang=de-at href=x:old><link rel=alternate hreflang=de href=x:kept>',
    ['x:new', 'x:kept'],
  ],
  [
    'alternate',
    { alternates: { types: { 'a/b': '/1' } } },
    '<link rel=alternate type=a/b href=/1><link rel=alternate type=a/b href=/2>',
    ['https://site.test/1', 'https://site.test/2'],
  ],
  ['article:tag', { openGraph: { tags: ['c'] } }, meta('article:tag', 'a') + meta('article:tag', 'b'), ['c']],
  [
    'og:locale:alternate',
    { openGraph: { locale: 'en_GB' } },
    meta('og:locale:alternate', 'a') + meta('og:locale:alternate', 'b'),
    ['a', 'b'],
  ],
  ['author', { authors: 'new' }, `${meta('author', 'old')}<link rel=author href=/old>`, ['new']],
  [
    'google-site-verification',
    { verification: { google: ['same', 'new'] } },
    meta('google-site-verification', 'same') + meta('google-site-verification', 'old'),
    ['new', 'same', 'old'],
  ],
  ['google-site-verification', { verification: null }, meta('google-site-verification', 'old'), ['old']],
  [
    'p:domain_verify',
    { other: { 'p:domain_verify': 'new' } },
    meta('p:domain_verify', 'old'),
    ['new', 'old'],
  ],
  [
    'preconnect',
    { links: [{ rel: 'preconnect', href: 'https://a.test' }] },
    '<link href=https://a.test rel=preconnect><link rel=preconnect href=https://b.test>',
    ['https://a.test', 'https://b.test'],
  ],
])('%s: %j over %s leaves %j', async (key, metadata, head, expected) => {
  expect((await rewrite(metadata, head)).values(key)).toEqual(expected)
})

test.each(['image', 'video', 'audio'])('og:%s is replaced as a group, in order', async (kind) => {
  const root = `og:${kind}`
  const field = { image: 'images', video: 'videos', audio: 'audio' }[kind]
  const page = await rewrite(
    { openGraph: { [field]: ['x:1', { url: 'x:2', type: 'new' }] } },
    meta(root, 'x:old') + meta(`${root}:type`, 'old') + meta(`${root}:secure_url`, 'x:old'),
  )
  const group = page.tags.filter(({ keys }) => keys[0]?.startsWith(root))
  expect(group.map(({ keys, value }) => `${keys} ${value}`)).toEqual([
    `${root} x:1`,
    `${root} x:2`,
    `${root}:type new`,
  ])
})

test("a default image does not lend its size to the origin's", async () => {
  const app = createApp(
    { defaults: { openGraph: { images: { url: '/a', width: 9 } } } },
    pageWith(meta('og:image', 'x:own')),
  )
  expect(['og:image', 'og:image:width'].map((await app.page()).values)).toEqual([['x:own'], []])
})

test.each([
  ['title', (text) => `<title>${text}</title>`],
  ['description', (text) => meta('description', text)],
  ['canonical', (text) => `<link rel=canonical href=${text}>`],
  ['og:title', (text) => meta('og:title', text)],
  ['twitter:site', (text) => meta('twitter:site', text)],
])('where the origin repeats its %s, the first stays', async (key, tag) => {
  expect((await rewrite({}, tag('x:first') + tag('x:second'))).values(key)).toEqual(['x:first'])
})

const ROBOTS = meta('robots', 'noarchive') + meta('robots', 'noindex') + meta('googlebot', 'noindex')

test("the origin's robots metas all stay under defaults that say index", async () => {
  const page = await createApp({ defaults: { robots: { index: true } } }, pageWith(ROBOTS)).page()
  expect(['robots', 'googlebot', 'canonical'].map(page.values)).toEqual([
    ['noarchive', 'noindex'],
    ['noindex'],
    [],
  ])
})

test("a route that says index replaces the origin's robots metas, Google's too", async () => {
  const page = await rewrite({ robots: { index: true } }, ROBOTS)
  expect(['robots', 'googlebot'].map(page.values)).toEqual([['index'], []])
})

test('a meta with two names keeps the one that was not replaced', async () => {
  const page = await rewrite(
    { twitter: { title: 'new' } },
    '<meta name=twitter:title property=og:title content=old>',
  )
  expect(['twitter:title', 'og:title'].map(page.values)).toEqual([['new'], ['old']])
})
