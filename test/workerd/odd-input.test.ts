import { setMetadata } from 'edgehead'
import { expect, test } from 'vitest'
import { createApp, pageWith, rewrite } from '../support/app.ts'

test('setMetadata with nothing leaves the page to its routes', async () => {
  const { page, errors } = createApp({ routes: { '/': { title: 'Routed' } } }, (c) => {
    setMetadata(c, undefined)
    return c.html(pageWith())
  })
  expect([(await page()).values('title'), errors]).toEqual([['Routed'], []])
})

test("a handler's stream of ArrayBuffers is rewritten", async () => {
  const body = () =>
    new ReadableStream({
      start(controller) {
        controller.enqueue(new TextEncoder().encode(pageWith('<title>Old</title>')).buffer)
        controller.close()
      },
    })
  const { page } = createApp(
    { routes: { '/': { title: 'Routed' } } },
    () => new Response(body(), { headers: { 'content-type': 'text/html' } }),
  )
  expect((await page()).values('title')).toEqual(['Routed'])
})

test('HTML that goes unchanged is not hidden by a route that its own function overrules', async () => {
  const routes = { '/*': { robots: { index: false } }, '/open': () => ({ robots: { index: true } }) }
  const { request } = createApp({ routes }, (c) =>
    c.html(pageWith(), 200, { 'cache-control': 'no-transform' }),
  )
  const robotsOf = async (path) => (await request(path)).headers.get('x-robots-tag')
  expect([await robotsOf('/open'), await robotsOf('/shut')]).toEqual([null, 'noindex'])
})

test.each([
  [2048, 'https://cdn.test/card.png'],
  [2049, 'https://site.test/card.png'],
])('against a base of %i characters, an image is %s', async (length, expected) => {
  const head = `<base href="${'https://cdn.test/'.padEnd(length, 'a')}"><meta property="og:image" content="card.png">`
  expect((await rewrite({}, head)).values('og:image')).toEqual([expected])
})
