import { gunzipSync, gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { PAGE, useProxiedSite } from '../support/proxied-site.ts'

const LONG_PAGE = PAGE.replace('Text', `${'Text '.repeat(200_000)}<meta name="late" content="fault">`)

// Each stage of the rewriter is made to throw, as a bug in it would, when the query names the stage.
const site = useProxiedSite(
  (url) => `
    import { HeldPage } from './src/html/held-page.ts'
    import { Scanner } from './src/html/scanner.ts'
    import { Sweep } from './src/html/sweep.ts'
    import { Head } from './src/rules/head.ts'
    import { RouteTable } from './src/rules/route-table.ts'

    let broken
    const stages = {
      matching: [RouteTable, 'match'],
      scanning: [Scanner, 'next'],
      decoding: [HeldPage, 'settle'],
      ranking: [Head, 'isRemoved'],
      splicing: [Sweep, 'flush'],
      sweeping: [HeldPage, 'read'],
    }
    for (const [stage, [{ prototype }, method]] of Object.entries(stages)) {
      const original = prototype[method]
      prototype[method] = function (...given) {
        if (broken === stage && (stage !== 'sweeping' || given[0].start > 1000)) throw new Error('fault in ' + stage)
        return original.apply(this, given)
      }
    }
    const fault = () => { throw new Error('fault') }
    app.use((c, next) => { broken = c.req.query('break'); return next() })
    app.use('/hook', site({ routes: { '/*': fault }, onError: fault }))
    app.use(site({ routes: { '/*': { description: 'Ours', other: { late: 'x' } } } }))
    app.all('*', origin('${url}'))`,
)

test.each(['matching', 'scanning', 'decoding', 'ranking', 'splicing'])(
  "a fault in %s gives the visitor the origin's page",
  async (stage) => {
    for (const page of [PAGE, LONG_PAGE]) {
      site.origin.serve(gzipSync(page), { 'content-encoding': 'gzip', 'set-cookie': 'a=1' })
      const response = await site.request(`/${stage}?break=${stage}`)
      const bytes = await response.bytes()
      expect(String(response.headers['content-encoding'] ? gunzipSync(bytes) : bytes) === page).toBe(true)
      expect([response.status, response.headers['set-cookie']]).toEqual([200, ['a=1']])
      expect((await site.worker.reports()).errors).toEqual([expect.stringContaining(`fault in ${stage}`)])
    }
  },
)

test('a fault after the response has started lets the rest pass', async () => {
  site.origin.serve(LONG_PAGE)
  const html = await (await site.request('/?break=sweeping')).text()
  expect(html).toContain('content="Ours"')
  expect(html.endsWith(LONG_PAGE.slice(LONG_PAGE.indexOf('</head>')))).toBe(true)
  expect((await site.worker.reports()).errors).toEqual(['fault in sweeping'])
})

test('a preview stays hidden through a fault', async () => {
  const { headers } = await site.request('/?break=scanning', { headers: { host: 'preview.test' } })
  expect(headers['x-robots-tag']).toBe('noindex')
})

test('an onError that throws costs nothing more', async () => {
  const response = await site.request('/hook')
  expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('<p>Text</p>')])
})
