import { afterAll, beforeAll, beforeEach } from 'vitest'
import { startOrigin } from './http.ts'
import { startApp } from './worker.ts'

export const PAGE = '<!doctype html><html><head><title>Origin</title></head><body><p>Text</p></body></html>'
export const REWRITTEN_TITLE = '<title>Routed</title>'
export const AS_BROWSER = { accept: 'text/html,*/*;q=0.8', 'sec-fetch-dest': 'document' }

/** The usual app: a title for every page, in front of the origin at this URL. */
export const titledSite = (url) => `
  app.use(site({ routes: { '/*': { title: 'Routed' } } }))
  app.all('*', origin('${url}'))`

/** Gives the tests of a block an origin and a Worker in front of it. `setup` gets the origin's URL. */
export function useProxiedSite(setup = titledSite) {
  const site = { origin: undefined, worker: undefined, request: (...asked) => site.worker.request(...asked) }
  beforeAll(async () => {
    site.origin = await startOrigin()
    site.worker = await startApp(setup(site.origin.url))
  })
  beforeEach(async () => {
    site.origin.serve(PAGE)
    await site.worker.reports()
  })
  afterAll(() => Promise.all([site.worker.stop(), site.origin.stop()]))
  return site
}

/** Reads a stream until it has given this text, and leaves it open. */
export function readUntil(stream, text) {
  return new Promise((resolve, reject) => {
    let received = ''
    const onData = (chunk) => {
      received += chunk
      if (!received.includes(text)) return
      stream.pause().off('data', onData)
      resolve(received)
    }
    stream.on('data', onData).once('error', reject).resume()
  })
}
