import { afterAll, beforeAll, expect, test } from 'vitest'
import { htmlResponse, startExample } from './example.ts'

const PAGE = `<!doctype html><html><head><title>Rye &amp; caraway</title>
<meta name="description" content="From the origin"></head><body><p>Bread</p></body></html>`
const ROBOTS = 'User-agent: *\nDisallow: /private\nSitemap: https://bakery.hosting.example/sitemap.xml\n'

let site
beforeAll(async () => {
  site = await startExample('examples/existing-site', {
    answer: ({ pathname }) => (pathname === '/robots.txt' ? new Response(ROBOTS) : htmlResponse(PAGE)),
  })
})
afterAll(() => site?.stop())

test("a route overrides the tags of the hosted site's page", async () => {
  const page = await site.get('https://bakery.example/menu')
  expect(site.fetched).toContain('https://bakery.hosting.example/menu')
  expect(page.values('title')).toEqual(['Menu | The Bakery'])
  expect(page.values('description')).toEqual(['Sourdough, rye and pastries, baked every morning.'])
  expect(page.values('canonical')).toEqual(['https://bakery.example/menu'])
  expect(page.text).toContain('<body><p>Bread</p></body>')
})

test('a page without a route keeps its own tags, and the defaults fill its gaps', async () => {
  const page = await site.get('https://bakery.example/contact')
  expect(page.values('title')).toEqual(['Rye & caraway'])
  expect(page.values('description')).toEqual(['From the origin'])
  expect(page.values('og:image')).toEqual(['https://bakery.example/card.png'])
})

test("a recipe's title is built from the one that the origin gave it", async () => {
  const page = await site.get('https://bakery.example/recipes/rye')
  expect(page.values('title')).toEqual(['Rye & caraway | The Bakery'])
  expect(page.values('og:type')).toEqual(['article'])
})

test('the checkout is kept out of search', async () => {
  expect((await site.get('https://bakery.example/checkout/pay')).values('robots')).toEqual(['noindex'])
})

test('an embedded page is left as it is', async () => {
  expect((await site.get('https://bakery.example/embed/map')).text).toBe(PAGE)
})

test("the origin's robots.txt is served with the public host in it", async () => {
  const { text } = await site.get('https://bakery.example/robots.txt')
  expect(text).toBe(ROBOTS.replace('bakery.hosting.example', 'bakery.example'))
})
