import { join } from 'node:path'
import { unstable_getMiniflareWorkerOptions } from 'wrangler'
import { parsePage } from '../support/parsed-page.ts'
import { startWorker } from '../support/worker.ts'
import { ROOT } from './wrangler.ts'

/**
 * Runs an example in workerd with the bindings of its own wrangler config. Whatever it fetches is answered by
 * `answer`, and noted in `fetched`.
 */
export async function startExample(folder, { environment, answer } = {}) {
  const config = join(ROOT, folder, 'wrangler.toml')
  const { main, workerOptions } = unstable_getMiniflareWorkerOptions(config, environment)
  const { compatibilityDate, bindings, kvNamespaces, d1Databases, assets } = workerOptions
  const fetched = []
  const outboundService = (request) => {
    fetched.push(request.url)
    return answer(new URL(request.url))
  }
  const worker = await startWorker(
    { file: main },
    { compatibilityDate, bindings, kvNamespaces, d1Databases, assets, outboundService },
  )
  async function get(url) {
    const { host, pathname } = new URL(url)
    const response = await worker.request(pathname, { headers: { host } })
    const text = await response.text()
    return { ...parsePage(text), text, status: response.status, headers: response.headers }
  }
  return { ...worker, get, fetched }
}

export const htmlResponse = (html) => new Response(html, { headers: { 'content-type': 'text/html' } })

export const locationsIn = (sitemap) => [...sitemap.matchAll(/<loc>(.*?)<\/loc>/g)].map(([, url]) => url)
