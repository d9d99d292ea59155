import { defineConfig, edgehead } from 'edgehead'
import { expect, test } from 'vitest'
import { createApp } from '../support/app.ts'

const route = (metadata) => ({ routes: { '/a': metadata } })

test.each([
  [{ baseUrl: undefined }, 'baseUrl is missing, but must be an http or https URL'],
  [{ baseUrl: 'site.test' }, 'baseUrl is "site.test", but must be an http or https URL'],
  [{ baseUrl: 'ftp://site.test' }, 'baseUrl is "ftp://site.test"'],
  [{ baseUrl: 'https://site.test/?a' }, 'without a query'],
  [{ rotues: {} }, 'rotues is not a known field. Did you mean "routes"?'],
  [{ zzz: 1 }, 'zzz is not a known field. Expected one of: baseUrl, defaults'],
  [{ timeout: 0 }, 'timeout is 0, but must be a number of milliseconds'],
  [{ maxHeadBytes: 1.5 }, 'maxHeadBytes is 1.5, but must be a whole number'],
  [{ trailingSlash: true }, 'trailingSlash is true, but must be one of "keep", "always", "never"'],
  [{ canonicalQuery: 'page' }, 'canonicalQuery is "page", but must be a list'],
  [{ environment: '' }, 'environment is "", but must be a name'],
  [{ onError: 'log' }, 'onError is "log", but must be a function'],
  [{ defaults: () => ({}) }, 'defaults is a function, but must be an object'],
  [{ routes: [] }, 'routes is a list, but must be an object'],
  [{ routes: { about: {} } }, 'routes.about is not a valid pattern: a pattern must start with "/"'],
  [{ routes: { '/a?b=1': {} } }, 'routes["/a?b=1"] is not a valid pattern'],
  [{ routes: { '/*.html': {} } }, 'a * only at the end of a segment'],
  [{ routes: { '/:id{[}': {} } }, 'routes["/:id{[}"] is not a valid pattern'],
  [{ routes: { '/:a?/b': {} } }, 'only optional parameters may follow'],
  [route('About'), 'routes["/a"] is "About", but must be metadata, a function or false'],
  [route({ title: 5 }), 'routes["/a"].title is 5, but must be a string'],
  [route({ title: { template: 'Shop' } }), 'title.template is "Shop", but must be a string with %s'],
  [route({ opengraph: {} }), 'Did you mean "openGraph"?'],
  [route({ openGraph: { image: '/a' } }), 'openGraph.image is not a known field. Did you mean "images"?'],
  [route({ openGraph: { images: ['/a', { alt: 'x' }] } }), 'openGraph.images[1].url is required'],
  [route({ openGraph: { type: 'blog' } }), 'openGraph.type is "blog", but must be one of "website"'],
  [
    route({ alternates: { canonical: 'https://' } }),
    'alternates.canonical is "https://", but must be a valid URL',
  ],
  [route({ robots: { noindex: true } }), 'robots.noindex is not a known field'],
  [route({ links: [{ 'a b': 'c' }] }), 'links[0]["a b"] is not an attribute'],
  [route({ mode: 'merge' }), 'mode is "merge"'],
  [route({ sitemap: { priority: 2 } }), 'sitemap.priority is 2, but must be a number from 0 to 1'],
  [{ sitemap: true }, 'sitemap is true, but must be an object, a function or false'],
  [{ sitemap: { entries: [{ loc: '/a' }] } }, 'sitemap.entries[0].loc is not a known field'],
  [{ sitemap: { exclude: ['drafts'] } }, 'sitemap.exclude[0] is not a valid pattern'],
  [{ robots: { rules: [{ disallow: '/a' }] } }, 'robots.rules[0].userAgent is required'],
  [
    { robots: { rules: { userAgent: '*', disallow: 'a' } } },
    'robots.rules.disallow is "a", but must be a path',
  ],
  [{ robots: { rules: { userAgent: 'a\nDisallow: /' } } }, 'robots.rules.userAgent is'],
])('a bad config throws at once, and names the field: %j', (config, message) => {
  expect(() => createApp(config)).toThrow(message)
})

test('no config at all is refused', () => {
  expect(() => edgehead()).toThrow('the config is missing, but must be an object')
})

test('baseUrl may be a URL, and an undefined option counts as left out', async () => {
  const app = createApp({ baseUrl: new URL('https://site.test'), routes: undefined, timeout: undefined })
  expect((await app.page('/a')).values('canonical')).toEqual(['https://site.test/a'])
})

test('defineConfig hands the config back, called once or twice', () => {
  const config = { baseUrl: 'https://site.test' }
  expect(defineConfig(config)).toBe(config)
  expect(defineConfig()(config)).toBe(config)
})

const canonical = (url) => ({ alternates: { canonical: url } })

test.each([
  [{ defaults: canonical('/') }, ['defaults gives many pages the one canonical']],
  [{ routes: { '/a/*': canonical({ url: '/a' }), '/b/*': canonical('/b') } }, ['routes["/a/*"] gives many']],
  [{ defaults: canonical('./') }, []],
  [route(canonical('/b')), []],
])('a canonical that many pages would share draws one warning: %j', (config, expected) => {
  expect(createApp(config).warnings).toEqual(expected.map((text) => expect.stringContaining(text)))
})
