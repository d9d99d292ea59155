import { afterAll, beforeAll, expect, test } from 'vitest'
import { wrangler } from '../examples/wrangler.ts'
import { ACCEPTED, PREAMBLE, REFUSED, WRANGLER_CONFIG } from './cases.ts'
import { createProject } from './project.ts'

const fileOf = (name) => `${name.replace(/\W+/g, '-')}.ts`

let project
let errors
const check = (files) => project.check(['worker-configuration.d.ts', ...files], { types: [] })
const messagesOf = (name) => errors.filter(({ file }) => file === fileOf(name)).map(({ message }) => message)

beforeAll(async () => {
  project = await createProject()
  project.write('wrangler.toml', WRANGLER_CONFIG)
  await wrangler(['types'], project.folder)
  const cases = Object.entries({ ...ACCEPTED, ...REFUSED })
  for (const [name, source] of cases) project.write(fileOf(name), PREAMBLE + [source].flat()[0])
  errors = await check(cases.map(([name]) => fileOf(name)))
})
afterAll(() => project?.remove())

for (const name of Object.keys(ACCEPTED)) test(name, () => expect(messagesOf(name)).toEqual([]))

for (const [name, [, message]] of Object.entries(REFUSED))
  test(`${name} is a compile error`, () => expect(messagesOf(name).join('\n')).toContain(message))

const ROUTE_KINDS = [
  (n) => `'/page-${n}': { title: 'Page ${n}', description: 'About ${n}' }`,
  (n) =>
    `'/news-${n}': { title: 'News ${n}', openGraph: { type: 'article', images: [{ url: '/${n}.png', width: 1200 }] } }`,
  (n) =>
    `'/item-${n}': { jsonLd: { '@type': 'Product', name: 'Item ${n}', offers: { '@type': 'Offer', price: ${n} } } }`,
  (n) => `'/tag-${n}/:tag${n}': ({ params }) => ({ title: params.tag${n}, twitter: { card: 'summary' } })`,
  (n) => `'/post-${n}/:slug': async ({ params, env }) => {
    const title = await env.KV.get(params.slug)
    return title ? { title, jsonLd: { '@type': 'Article', headline: title } } : notFound()
  }`,
]

test('a map of 1,000 routes checks cleanly', async () => {
  const routes = Array.from({ length: 1000 }, (_, n) => ROUTE_KINDS[n % ROUTE_KINDS.length](n))
  project.write(
    'large.ts',
    `${PREAMBLE}edgehead(defineConfig({ baseUrl, routes: {\n${routes.join(',\n')}\n} }))`,
  )
  expect(await check(['large.ts'])).toEqual([])
})
