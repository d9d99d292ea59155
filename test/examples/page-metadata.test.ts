import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { unstable_splitSqlQuery } from 'wrangler'
import { locationsIn, startExample } from './example.ts'
import { ROOT } from './wrangler.ts'

let site
beforeAll(async () => {
  site = await startExample('examples/page-metadata')
  const database = await site.miniflare.getD1Database('DB')
  const schema = readFileSync(join(ROOT, 'examples/page-metadata/schema.sql'), 'utf8')
  for (const statement of unstable_splitSqlQuery(schema)) await database.prepare(statement).run()
  const posts = await site.miniflare.getKVNamespace('KV')
  await posts.put('post:hello', JSON.stringify({ title: 'Hello', summary: 'The first post.' }))
})
afterAll(() => site?.stop())

test('a static route gives the shell its title and description', async () => {
  const page = await site.get('https://shop.example/about')
  expect(page.values('title')).toEqual(['About | The Shop'])
  expect(page.values('description')).toEqual(['A small shop for mugs and teapots.'])
  expect(page.text).toContain('<div id="app">')
})

test('a post is described from KV', async () => {
  const page = await site.get('https://shop.example/blog/hello')
  expect(page.values('title')).toEqual(['Hello | The Shop'])
  expect(page.values('og:description')).toEqual(['The first post.'])
})

test('a product is described from D1', async () => {
  const page = await site.get('https://shop.example/products/2')
  const photo = 'https://shop.example/photos/iron-teapot.jpg'
  expect(page.values('title')).toEqual(['Iron teapot | The Shop'])
  expect(page.values('og:image')).toEqual([photo])
  expect(page.values('json-ld').map((text) => JSON.parse(text))).toMatchObject([
    { '@type': 'Product', name: 'Iron teapot', image: photo, offers: { price: 48 } },
  ])
})

test.each(['/blog/unwritten', '/products/99'])('%s, which has no data, is a 404', async (path) => {
  const page = await site.get(`https://shop.example${path}`)
  expect(page.status).toBe(404)
  expect(page.values('robots')).toEqual(['noindex'])
})

test('the sitemap lists the literal routes and the rows of D1', async () => {
  const { text } = await site.get('https://shop.example/sitemap.xml')
  expect(locationsIn(text).sort()).toEqual(
    ['/', '/about', '/products/1', '/products/2'].map((path) => `https://shop.example${path}`),
  )
  expect(text).toContain('<lastmod>2026-04-15</lastmod>')
})
