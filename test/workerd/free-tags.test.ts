import { edgehead } from 'edgehead'
import { Hono } from 'hono'
import { NONCE, secureHeaders } from 'hono/secure-headers'
import { describe, expect, test } from 'vitest'
import { createApp, pageWith, rewrite } from '../support/app.ts'
import { parsePage } from '../support/parsed-page.ts'

const block = (node) => `<script type="application/ld+json">${JSON.stringify(node)}</script>`
const nodesOf = (page) => page.values('json-ld').map((text) => JSON.parse(text))
const namesOf = (page) => nodesOf(page).map(({ name }) => name)

describe('JSON-LD', () => {
  test('each node is a block with a context', async () => {
    const page = await rewrite({
      jsonLd: [
        { '@type': 'Person', name: 'A' },
        { '@type': 'Person', birthDate: new Date(0) },
      ],
    })
    expect(nodesOf(page)).toEqual([
      { '@context': 'https://schema.org', '@type': 'Person', name: 'A' },
      { '@context': 'https://schema.org', '@type': 'Person', birthDate: '1970-01-01T00:00:00.000Z' },
    ])
  })

  test.each([
    [{ '@type': 'Product' }, { '@type': 'Product' }, ['ours']],
    [
      { '@type': 'Product', '@id': '#p' },
      { '@type': 'Product', '@id': 'https://site.test/page#p' },
      ['ours'],
    ],
    [{ '@type': 'Product', '@id': '/page#p' }, { '@type': ['Product'], '@id': '#p' }, ['ours']],
    [{ '@type': 'Product', '@id': '#p' }, { '@type': 'Product', '@id': '#q' }, ['ours', 'theirs']],
    [{ '@type': 'Product' }, { '@type': 'Organization' }, ['ours', 'theirs']],
    [{ '@type': 'Product' }, { '@graph': [{ '@type': 'Product' }] }, ['ours', 'theirs']],
  ])("%j meets the origin's %j", async (ours, theirs, expected) => {
    const page = await rewrite({ jsonLd: { ...ours, name: 'ours' } }, block({ ...theirs, name: 'theirs' }))
    expect(namesOf(page)).toEqual(expected)
  })

  test.each(['{oops', 'null', '{"@type":{"toString":1}}'])(
    "the origin's senseless block %s stays",
    async (json) => {
      const page = await rewrite(
        { jsonLd: { '@type': 'Thing' } },
        `<script type=application/ld+json>${json}</script>`,
      )
      expect(page.values('json-ld')).toEqual([expect.stringContaining('Thing'), json])
    },
  )

  test('nodes add up across layers, and the strongest of one identity wins', async () => {
    const node = (type, name) => ({ '@type': type, name })
    const defaults = { jsonLd: [node('WebSite', 'default'), node('Product', 'weak'), node('Person', 'weak')] }
    const app = createApp(
      { defaults, routes: { '/': { jsonLd: node('Product', 'route') } } },
      pageWith(block(node('Person', 'origin'))),
    )
    expect(namesOf(await app.page())).toEqual(['default', 'route', 'origin'])
  })

  test('URL properties are made absolute, and other text is not', async () => {
    const node = (site) => ({
      '@type': 'WebSite',
      '@id': `${site}/#site`,
      url: `${site}/`,
      name: '/name',
      license: 'MIT',
      image: [`${site}/a.png`, { '@type': 'ImageObject', contentUrl: `${site}/b.png` }],
      potentialAction: { target: `${site}/s?q={search_term_string}` },
    })
    expect(nodesOf(await rewrite({ jsonLd: node('') }))).toEqual([
      { '@context': 'https://schema.org', ...node('https://site.test') },
    ])
  })
})

describe('meta, links, scripts and styles', () => {
  test("take the shape of TanStack Router's head()", async () => {
    const page = await rewrite({
      meta: [
        { title: 'T' },
        { property: 'a:b', content: 12 },
        { httpEquiv: 'refresh', content: '5' },
        { 'script:ld+json': { '@type': 'Thing', name: 'N' } },
        undefined,
      ],
      links: [{ rel: 'preload', href: '/f.woff2', as: 'font', crossOrigin: '' }],
      scripts: [{ src: '/a.js', defer: true, async: false }, { children: 'a < b && c' }],
      styles: [{ media: 'print', children: 'a > b {}' }],
    })
    expect(['title', 'a:b', 'script', 'style'].map(page.values)).toEqual([
      ['T'],
      ['12'],
      ['', 'a < b && c'],
      ['a > b {}'],
    ])
    expect(namesOf(page)).toEqual(['N'])
    expect(page.tags.map(({ attributes }) => attributes)).toEqual(
      expect.arrayContaining([
        { 'http-equiv': 'refresh', content: '5' },
        { rel: 'preload', href: '/f.woff2', as: 'font', crossorigin: '' },
        { src: '/a.js', defer: '' },
        { media: 'print' },
      ]),
    )
  })

  const KINDS = [
    ['scripts', 'script', (text) => ({ children: text }), '<script>own</script>'],
    ['styles', 'style', (text) => ({ children: text }), '<style>own</style>'],
    [
      'links',
      'stylesheet',
      (text) => ({ rel: 'stylesheet', href: `x:${text}` }),
      '<link rel=stylesheet href=x:own>',
    ],
  ]
  const textsOf = (page, key) =>
    page
      .values(key)
      .map((text) => text.replace('x:', ''))
      .sort()

  test.each(KINDS)('%s add up across layers, each once', async (field, key, tag, head) => {
    const config = {
      defaults: { [field]: ['a', 'b'].map(tag) },
      routes: { '/': { [field]: ['b', 'c', 'own'].map(tag) } },
    }
    expect(textsOf(await createApp(config, pageWith(head)).page(), key)).toEqual(['a', 'b', 'c', 'own'])
  })

  test.each(KINDS)(
    "null and [] clear the %s of weaker layers, never the origin's",
    async (field, key, tag, head) => {
      for (const nothing of [null, []]) {
        const config = { defaults: { [field]: [tag('a')] }, routes: { '/': { [field]: nothing } } }
        expect(textsOf(await createApp(config, pageWith(head)).page(), key)).toEqual(['own'])
      }
    },
  )

  test("a cleared tag gives its place back to the origin's", async () => {
    const routes = { '/*': { links: [{ rel: 'canonical', href: './' }] }, '/a': { links: null } }
    const page = await createApp(
      { routes },
      pageWith('<link rel=canonical href=https://site.test/own>'),
    ).page('/a')
    expect(page.values('canonical')).toEqual(['https://site.test/own'])
  })

  test("a policy in a meta stands beside the origin's", async () => {
    const page = await rewrite(
      { meta: [{ httpEquiv: 'Content-Security-Policy', content: 'ours' }] },
      '<meta http-equiv=content-security-policy content=theirs>',
    )
    expect(page.tags.filter(({ attributes }) => attributes['http-equiv']).map(({ value }) => value)).toEqual([
      'ours',
      'theirs',
    ])
  })
})

describe('nonces', () => {
  const defaults = {
    scripts: [{ children: 'a' }],
    styles: [{ children: 'b' }],
    links: [{ rel: 'stylesheet', href: '/c' }],
  }
  const noncesOf = (page) => ['script', 'style', 'stylesheet'].map((key) => page.all(key)[0].attributes.nonce)

  test.each([
    [{}, [undefined, undefined, undefined]],
    [{ 'content-security-policy': "default-src 'nonce-D'" }, ['D', 'D', 'D']],
    [
      { 'content-security-policy': "style-src 'nonce-Y+/='; script-src 'self' 'nonce-X'" },
      ['X', 'Y+/=', 'Y+/='],
    ],
    [
      { 'content-security-policy': "script-src 'nonce-X'; script-src-elem 'nonce-E'" },
      ['E', undefined, undefined],
    ],
    [{ 'content-security-policy-report-only': "script-src 'nonce-R'" }, ['R', undefined, undefined]],
  ])('come from the policy %j', async (headers, expected) => {
    expect(noncesOf(await createApp({ defaults }, (c) => c.html(pageWith(), 200, headers)).page())).toEqual(
      expected,
    )
  })

  test.each(['in front', 'behind'])(
    "come from secureHeaders %s, anew each time, and never go on the origin's scripts",
    async (place) => {
      const both = [
        secureHeaders({ contentSecurityPolicy: { defaultSrc: [NONCE] } }),
        edgehead({ baseUrl: 'https://site.test', defaults }),
      ]
      const app = new Hono()
        .use(...(place === 'behind' ? both.reverse() : both))
        .get('/', (c) => c.html(pageWith('<script>own</script>')))
      for (const response of [await app.request('/'), await app.request('/')]) {
        const [, nonce] = /'nonce-(.+?)'/.exec(response.headers.get('content-security-policy'))
        const page = parsePage(await response.text())
        expect(noncesOf(page)).toEqual([nonce, nonce, nonce])
        expect(page.all('script')[1].attributes).toEqual({})
      }
    },
  )
})

describe('text stays text', () => {
  test.each([
    '"\'><b>',
    '&amp; &lt',
    '</title></script></style>',
    '<!--<script>',
    "$& $' $1",
    'a\u2028b',
    'a\nb\r\nc',
    '日本 🏺',
  ])('%j', async (text) => {
    const page = await rewrite({
      title: text,
      description: text,
      lang: text,
      other: { custom: text },
      openGraph: { images: { url: '/a', alt: text } },
      links: [{ rel: 'help', title: text }],
      jsonLd: { '@type': 'Thing', name: text, [text]: 1 },
    })
    for (const key of ['title', 'description', 'og:title', 'custom', 'og:image:alt'])
      expect(page.values(key)).toEqual([text])
    expect([page.all('html')[0].attributes.lang, page.all('help')[0].attributes.title]).toEqual([text, text])
    expect(nodesOf(page)).toMatchObject([{ name: text, [text]: 1 }])
    expect(page.tags.filter(({ inHead }) => !inHead)).toHaveLength(1)
  })

  test('a script or style cannot end its own element', async () => {
    const page = await rewrite(
      { scripts: [{ children: 'a("</script><!--<script>")' }], styles: [{ children: '/*</style><p>*/' }] },
      '',
      '<title>End</title>',
    )
    expect([page.values('script'), page.values('style')]).toEqual([
      [expect.stringMatching(/^a\(.*"\)$/)],
      [expect.stringMatching(/<p>\*\/$/)],
    ])
  })
})
