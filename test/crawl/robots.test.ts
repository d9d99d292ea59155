import * as fc from 'fast-check'
import robotsParser from 'robots-parser'
import { describe, expect, test } from 'vitest'
import { createApp } from '../support/app.ts'

const SITE = 'https://site.test'
const PREVIEW = 'https://preview.test'

async function robotsOf(app, host = SITE) {
  const response = await app.request(`${host}/robots.txt`)
  const text = await response.text()
  const parsed = robotsParser(`${host}/robots.txt`, text)
  return { response, text, parsed, allows: (agent, path) => parsed.isAllowed(host + path, agent) }
}
const withRules = (...rules) => robotsOf(createApp({ robots: { rules } }))

describe('robots.txt in production', () => {
  test('allows everything and names the sitemap', async () => {
    const { allows, parsed, response } = await robotsOf(createApp())
    expect([allows('AnyBot', '/a'), parsed.getSitemaps()]).toEqual([true, [`${SITE}/sitemap.xml`]])
    expect(response.headers.get('content-type')).toBe('text/plain; charset=utf-8')
  })

  test.each([
    [{ sitemap: false }, []],
    [{ baseUrl: `${SITE}/docs` }, [`${SITE}/docs/sitemap.xml`]],
  ])('with %j names the sitemaps %j', async (config, expected) => {
    expect((await robotsOf(createApp(config))).parsed.getSitemaps()).toEqual(expected)
  })

  const ADMIN = { userAgent: '*', disallow: '/admin', allow: '/admin/help' }
  const CLOSED = { userAgent: '*', disallow: '/' }

  test.each([
    [[ADMIN], '/admin/x', false],
    [[ADMIN], '/admin/help', true],
    [[ADMIN, { userAgent: 'Bot', allow: '/' }], '/admin', false],
    [[ADMIN, { userAgent: 'Bot', allow: '/' }], '/admin/help', true],
    [[ADMIN, { userAgent: 'Bot', allow: '/admin' }], '/admin', true],
    [[ADMIN, { userAgent: 'Bot', inherit: false }], '/admin', true],
    [[ADMIN, { userAgent: ['Other', 'bot'], disallow: '/' }], '/admin/help', false],
    [[CLOSED, { userAgent: 'Bot', allow: '/' }], '/a', true],
    [[CLOSED, { userAgent: '*', crawlDelay: 5 }], '/a', false],
    [
      [
        { userAgent: 'Bot', disallow: '/' },
        { userAgent: 'Bot', crawlDelay: 5 },
      ],
      '/a',
      false,
    ],
    [
      [
        { userAgent: 'Bot', crawlDelay: 5 },
        { userAgent: 'Other', disallow: '/' },
      ],
      '/a',
      true,
    ],
    [[{ userAgent: '*', disallow: '' }], '/a', true],
    [[{ userAgent: '*', disallow: '/café' }], '/caf%C3%A9', false],
    [[{ userAgent: '*', disallow: '/*.pdf$' }], '/a/b.pdf', false],
    [[{ userAgent: '*', disallow: '/#a' }], '/b', true],
    [[{ userAgent: '*', disallow: '/a\nDisallow: /\u2028' }], '/b', true],
  ])('with %j, whether Bot may fetch %s is %s', async (rules, path, expected) => {
    expect((await withRules(...rules)).allows('Bot', path)).toBe(expected)
  })

  test('writes the crawl delay', async () => {
    expect((await withRules({ userAgent: 'Bot', crawlDelay: 2.5 })).parsed.getCrawlDelay('Bot')).toBe(2.5)
  })

  test('warns when it shuts out search engines', async () => {
    const app = createApp({ robots: { rules: CLOSED } })
    await robotsOf(app)
    expect(app.warnings).toEqual([expect.stringContaining('shuts search engines out of production')])
  })

  test('allows Googlebot exactly the entries that the sitemap lists', async () => {
    const entries = ['/a', '/a/b', '/ab', '/b', '/b/a', '/b?a', '/a/a/b']
    const paths = fc.array(fc.stringMatching(/^\/[ab/*?]{0,3}\$?$/), { maxLength: 3 })
    const rule = fc.record({
      userAgent: fc.constantFrom('*', 'googlebot', 'Other'),
      allow: paths,
      disallow: paths,
      inherit: fc.boolean(),
    })
    await fc.assert(
      fc.asyncProperty(fc.array(rule, { maxLength: 3 }), async (rules) => {
        const app = createApp({ robots: { rules }, sitemap: { entries } })
        const { allows } = await robotsOf(app)
        const sitemap = await (await app.request('/sitemap.xml')).text()
        expect(entries.filter((path) => sitemap.includes(`>${SITE}${path}<`))).toEqual(
          entries.filter((path) => allows('Googlebot', path)),
        )
      }),
      { seed: 7, numRuns: 500 },
    )
  })
})

describe('robots.txt outside production', () => {
  test('admits only those who have to see the noindex or unfurl a link, and names no sitemap', async () => {
    const { allows, parsed } = await robotsOf(
      createApp({ robots: { rules: { userAgent: 'GPTBot', allow: '/' } } }),
      PREVIEW,
    )
    const admitted = ['Googlebot', 'bingbot', 'Twitterbot', 'facebookexternalhit', 'Slackbot', 'LinkedInBot']
    expect([...admitted, 'GPTBot', 'AnyBot'].filter((agent) => allows(agent, '/a'))).toEqual(admitted)
    expect(parsed.getSitemaps()).toEqual([])
  })

  test('follows robots.preview, which production does not', async () => {
    const app = createApp({ robots: { preview: { userAgent: '*', disallow: '/' } } })
    const [preview, production] = [await robotsOf(app, PREVIEW), await robotsOf(app)]
    expect([preview, production].map(({ allows }) => allows('Googlebot', '/'))).toEqual([false, true])
    expect(preview.response.headers.get('cache-control')).toBe('no-store')
  })
})

describe('a robots function', () => {
  test('gives the rules', async () => {
    const robots = async ({ environment }) => ({ rules: { userAgent: '*', disallow: `/${environment}` } })
    expect((await robotsOf(createApp({ robots }))).allows('Bot', '/production')).toBe(false)
  })

  test.each([
    ['throws', () => JSON.parse('{')],
    ['hangs', () => new Promise(() => {})],
    ['returns nothing', () => {}],
    ['misspells a field', () => ({ rules: { userAgent: '*', disalow: '/a' } })],
  ])('that %s gives a 503, never a file that allows everything', async (_, robots) => {
    const app = createApp({ robots, timeout: 2 })
    const { response } = await robotsOf(app)
    expect([response.status, response.headers.has('retry-after'), app.errors.length]).toEqual([503, true, 1])
  })
})

test('robots: false leaves the path to the origin in every environment', async () => {
  const app = createApp({ robots: false }, (c) => c.text('own'))
  expect([(await robotsOf(app)).text, (await robotsOf(app, PREVIEW)).text]).toEqual(['own', 'own'])
})
