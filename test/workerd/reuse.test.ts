import { expect, test } from 'vitest'
import { createApp, pageWith } from '../support/app.ts'

test.each([
  [{ alternates: { canonical: './' } }, 'canonical', ['https://site.test/a', 'https://site.test/b']],
  [
    { openGraph: { images: './card.png' } },
    'og:image',
    ['https://site.test/a/card.png', 'https://site.test/b/card.png'],
  ],
  [{ pagination: { next: '?page=2' } }, 'next', ['https://site.test/a?page=2', 'https://site.test/b?page=2']],
  [{ title: 'Same' }, 'og:url', ['https://site.test/a', 'https://site.test/b']],
])('pages that share the static route %j each get their own URL', async (route, key, expected) => {
  const { page } = createApp({ routes: { '/*': route } })
  expect([...(await page('/a')).values(key), ...(await page('/b')).values(key)]).toEqual(expected)
})

test("a static route's script gets each response's own nonce", async () => {
  const { page } = createApp({ routes: { '/*': { scripts: [{ src: '/a.js' }] } } }, (c) =>
    c.html(pageWith(), 200, { 'content-security-policy': `script-src 'nonce-${c.req.query('n')}'` }),
  )
  const nonceOf = async (path) => (await page(path)).all('script')[0].attributes.nonce
  expect([await nonceOf('/?n=one'), await nonceOf('/?n=two')]).toEqual(['one', 'two'])
})

test('a template function is called for each page view', async () => {
  let views = 0
  const { page } = createApp({
    defaults: { title: { template: (title) => `${title} ${++views}` } },
    routes: { '/': { title: 'View' } },
  })
  expect([(await page()).values('title'), (await page()).values('title')]).toEqual([['View 1'], ['View 2']])
})

test('a function that asks for its page long after it was sent never sees another', async () => {
  const kept = []
  const { page } = createApp({ routes: { '/*': (context) => void kept.push(context) } }, (c) =>
    c.html(pageWith(`<title>${c.req.path}</title>`)),
  )
  await page('/first')
  await page('/other')
  expect(JSON.stringify(await kept[0].page().catch(() => 'gone'))).not.toContain('other')
})

test('responses that are read late, and out of order, each have their own bytes', async () => {
  const bodyOf = (id) => `<p>${`${id} `.repeat(id * 3000)}</p>`
  const { request } = createApp({ routes: { '/*': { title: 'Routed' } } }, (c) =>
    c.html(pageWith('<title>a</title>', bodyOf(c.req.path.slice(1)))),
  )
  const ids = Array.from({ length: 30 }, (_, id) => id)
  const responses = []
  for (const id of ids) {
    responses.push(await request(`/${id}`))
    await (await request(`/${30 - id}`)).arrayBuffer()
  }
  for (const id of ids.toReversed())
    expect((await responses[id].text()).endsWith(`<body>${bodyOf(id)}</body></html>`)).toBe(true)
})
