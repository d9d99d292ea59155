import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { startOrigin } from '../support/http.ts'
import { parsePage, unmanagedSource } from '../support/parsed-page.ts'
import { dataFiles, dataPath, TEST_DATA } from '../support/test-data.ts'
import { startApp } from '../support/worker.ts'

const EXPECTED = {
  title: 'A new title',
  description: 'A new description',
  canonical: 'https://site.test/canonical',
  'og:title': 'A new title',
  'og:description': 'A new description',
  'og:url': 'https://site.test/canonical',
  'og:image': 'https://site.test/card.png',
  'twitter:title': 'A new title',
  'twitter:description': 'A new description',
  'twitter:image': 'https://site.test/card.png',
}

/** One character for each byte, so that offsets and comparisons are exact. */
const parseBytes = (bytes) => parsePage(bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '   '))

describe.skipIf(!TEST_DATA)('real pages', () => {
  let origin
  let worker

  beforeAll(async () => {
    origin = await startOrigin()
    worker = await startApp(`
      app.use(site({
        defaults: { title: 'Default', description: 'Default' },
        routes: {
          '/routed': {
            title: 'A new title',
            description: 'A new description',
            alternates: { canonical: '/canonical' },
            openGraph: { images: '/card.png' },
          },
        },
      }))
      app.all('*', origin('${origin.url}'))`)
  })
  afterAll(() => Promise.all([worker.stop(), origin.stop()]))

  const through = async (path, body, headers) => {
    origin.serve(body, headers)
    return (await worker.request(path)).bytes()
  }

  test('are there', () => expect(dataFiles('pages')).not.toEqual([]))

  test.each(dataFiles('pages'))('%s', async (file) => {
    const compressed = readFileSync(dataPath('pages', file))
    const original = parseBytes(gunzipSync(compressed))
    const routed = await through('/routed', compressed, { 'content-encoding': 'gzip' })
    const page = parseBytes(routed)

    for (const [key, value] of Object.entries(EXPECTED)) {
      const found = page.all(key).filter(({ element }) => key !== 'title' || element === 'title')
      expect(found.map((tag) => [key, tag.value, tag.inHead, tag.end <= 32 * 1024])).toEqual([
        [key, value, true, true],
      ])
    }
    expect(unmanagedSource(page) === unmanagedSource(original), 'other bytes stay').toBe(true)
    expect((await through('/routed', routed)).equals(routed), 'a second pass changes nothing').toBe(true)

    const filled = await through('/unrouted', gunzipSync(compressed))
    const own = parsePage(String(gunzipSync(compressed)))
    for (const key of ['title', 'description']) {
      const find = (parsed) => parsed.all(key).filter(({ element }) => key !== 'title' || element === 'title')
      const value = find(own).find((tag) => tag.value.trim())?.value ?? 'Default'
      expect(find(parsePage(String(filled))).map((tag) => [tag.value, tag.inHead])).toEqual([[value, true]])
    }
    expect((await through('/unrouted', filled)).equals(filled), 'nor with defaults alone').toBe(true)
    expect((await worker.reports()).errors).toEqual([])
  })
})
