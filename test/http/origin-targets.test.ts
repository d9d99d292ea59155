import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { origin } from 'edgehead'
import { describe, expect, onTestFinished, test } from 'vitest'
import { COMPATIBILITY_DATE } from '../support/compatibility-date.ts'
import { AS_BROWSER, PAGE, REWRITTEN_TITLE, useProxiedSite } from '../support/proxied-site.ts'
import { startApp } from '../support/worker.ts'

async function siteBehind(target, options, otherWorkers) {
  const setup = `
    app.use(site({ routes: { '/*': { title: 'Routed' } } }))
    app.all('*', origin(${target}))`
  const worker = await startApp(setup, options, otherWorkers)
  onTestFinished(worker.stop)
  return worker
}

test('static assets are rewritten, index.html too, and revalidate', async () => {
  const directory = mkdtempSync(join(tmpdir(), 'edgehead-'))
  onTestFinished(() => rmSync(directory, { recursive: true }))
  writeFileSync(join(directory, 'index.html'), PAGE)
  writeFileSync(join(directory, 'app.js'), 'start()')
  const routerConfig = { has_user_worker: true, invoke_user_worker_ahead_of_assets: true }
  const worker = await siteBehind('(c) => c.env.ASSETS', {
    assets: { directory, binding: 'ASSETS', routerConfig },
  })

  const page = await worker.request('/', { headers: AS_BROWSER })
  expect(await page.text()).toContain(REWRITTEN_TITLE)
  const script = await worker.request('/app.js')
  expect(await script.text()).toBe('start()')
  for (const [path, { headers }] of [
    ['/', page],
    ['/app.js', script],
  ]) {
    expect((await worker.request(path, { headers: { 'if-none-match': headers.etag } })).status).toBe(304)
  }
  expect(await worker.request('/index.html')).toMatchObject({ status: 307, headers: { location: '/' } })
})

test('a service binding gets the public URL, the method and the body', async () => {
  const script = `export default { async fetch(request) {
    const seen = [request.method, request.url, await request.text()].join(' ')
    return new Response('<!doctype html><title>Service</title>' + seen, { headers: { 'content-type': 'text/html' } })
  } }`
  const service = { name: 'service', modules: true, script, compatibilityDate: COMPATIBILITY_DATE }
  const worker = await siteBehind('(c) => c.env.APP', { serviceBindings: { APP: 'service' } }, [service])
  const html = await (await worker.request('/a?b', { method: 'POST', body: 'sent' })).text()
  expect(html).toContain(REWRITTEN_TITLE)
  expect(html).toContain('POST http://site.test/a?b sent')
})

test("without a target, the zone's origin is asked for the visitor's own URL", async () => {
  const asked = []
  const outboundService = ({ url }) => {
    asked.push(url)
    return new Response(PAGE, { headers: { 'content-type': 'text/html' } })
  }
  const worker = await siteBehind('', { outboundService })
  expect(await (await worker.request('/a?b')).text()).toContain(REWRITTEN_TITLE)
  expect(asked).toEqual(['http://site.test/a?b'])
})

test.each([
  ['no target', ''],
  ['its own URL', '(c) => new URL(c.req.url).origin'],
  ['a binding to itself', '(c) => c.env.SELF'],
])('a Worker that is its own origin through %s says so', async (_, target) => {
  const worker = await siteBehind(target, { serviceBindings: { SELF: 'main' } })
  const response = await worker.request('/', { headers: { host: `127.0.0.1:${worker.port}` } })
  expect([response.status, await response.text()]).toEqual([
    508,
    expect.stringContaining('is this Worker itself'),
  ])
  expect((await worker.reports()).errors).toEqual([expect.stringContaining('is this Worker itself')])
})

test("Cloudflare's 522 for a custom domain's own host is explained", async () => {
  const worker = await siteBehind('', { outboundService: () => new Response('', { status: 522 }) })
  expect((await worker.request('/')).status).toBe(502)
  expect((await worker.reports()).errors).toEqual([expect.stringContaining('custom domain')])
})

test.each([
  [['shop.example'], 'origin().target is "shop.example", but must be an http or https URL'],
  [['https://a:b@shop.example'], 'without a query or credentials'],
  [[{}], 'origin().target is an object'],
  [['https://shop.example', { stripNoIndex: true }], 'Did you mean "stripNoindex"?'],
  [['https://shop.example', { timeout: 0 }], 'origin().options.timeout is 0'],
])('origin(...%j) is refused at once', (given, message) => expect(() => origin(...given)).toThrow(message))

describe('behind a middleware that has read the body', () => {
  const site = useProxiedSite(
    (url) => `
      app.use(async (c, next) => { await c.req[c.req.query('as')](); await next() })
      app.all('*', origin('${url}'))`,
  )

  test.each([
    ['json', 'application/json', '{"a":1}', /^\{"a":1\}$/],
    ['text', 'text/plain', 'é', /^é$/],
    ['parseBody', 'application/x-www-form-urlencoded', 'a=1&b=2', /^a=1&b=2$/],
  ])('as %s, the origin still gets it', async (as, type, body, expected) => {
    site.origin.handler = (request, response) => request.pipe(response)
    const response = await site.request(`/?as=${as}`, {
      method: 'POST',
      body,
      headers: { 'content-type': type },
    })
    expect(await response.text()).toMatch(expected)
  })
})
