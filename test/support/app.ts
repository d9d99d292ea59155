import { edgehead } from 'edgehead'
import { Hono } from 'hono'
import { parsePage } from './parsed-page.ts'

export const pageWith = (head = '', body = '<p>Text</p>') =>
  `<!doctype html><html><head>${head}</head><body>${body}</body></html>`

/**
 * A Hono app for https://site.test with the middleware in front of `downstream`, which is a page's source or a
 * handler. `errors` and `warnings` collect what the hooks hear.
 */
export function createApp(config = {}, downstream = pageWith()) {
  const errors = []
  const warnings = []
  const app = new Hono()
  app.use(
    edgehead({
      baseUrl: 'https://site.test',
      onError: (error) => errors.push(error),
      onWarning: (message) => warnings.push(message),
      ...config,
    }),
  )
  app.all('*', typeof downstream === 'function' ? downstream : (c) => c.html(downstream))

  const request = (path = '/', init = {}, env = {}) =>
    app.request(path.startsWith('/') ? `https://site.test${path}` : path, init, env)
  const page = async (...asked) => {
    const response = await request(...asked)
    return { ...parsePage(await response.text()), status: response.status, headers: response.headers }
  }
  return { app, errors, warnings, request, page }
}

/** The parsed page that results when a route with this metadata meets an origin with this head and body. */
export const rewrite = (metadata, head, body) =>
  createApp({ routes: { '/page': metadata } }, pageWith(head, body)).page('/page')
