import type { Next } from 'hono'
import { withoutPrefix } from '../../metadata/urls.ts'
import { isReadMethod } from '../http-rules.ts'
import { BodyError } from '../streams.ts'
import type { Visit } from '../visit.ts'
import { PLAIN_TEXT, sendFile } from './file-response.ts'
import { serveRobots } from './serve-robots.ts'
import { serveOriginSitemap, serveSitemap } from './serve-sitemap.ts'

type Serve = (visit: Visit, next: Next) => Promise<void>

/** An origin's file that breaks off is a failure like any other: the crawler is told to come back. */
const orUnavailable =
  (serve: Serve): Serve =>
  (visit, next) =>
    serve(visit, next).catch((error: unknown) => {
      if (!(error instanceof BodyError)) throw error
      return sendFile(visit, PLAIN_TEXT, () => Promise.reject(error))
    })

/** What serves the request, if it is for a file that crawlers ask for. */
export function crawlFileAt({
  request: { method },
  url: { pathname },
  settings: { config, site },
}: Visit): Serve | undefined {
  if (!isReadMethod(method)) return undefined
  if (pathname === '/robots.txt') return config.robots === false ? undefined : orUnavailable(serveRobots)
  if (config.sitemap === false || !/\.xml(\.gz)?$/.test(pathname)) return undefined

  const path = withoutPrefix(pathname, site.basePath) ?? ''
  if (path === '/sitemap.xml') return orUnavailable(serveSitemap)
  const part = /^\/sitemap-([1-9]\d{0,4})\.xml$/.exec(path)?.[1]
  if (part) return orUnavailable((visit, next) => serveSitemap(visit, next, Number(part)))
  return /sitemap/i.test(path) ? orUnavailable(serveOriginSitemap) : undefined
}
