import type { Next } from 'hono'
import { isNoindexByConfig } from '../../rules/indexing.ts'
import { exchangeOf, nextWith, replaceResponse, setHeader } from '../exchange.ts'
import { ROBOTS_HEADER, withNoindex } from '../robots-header.ts'
import { withConditions } from '../validators.ts'
import type { Visit } from '../visit.ts'
import { expectationOf, hasPageHeaders, isForFragment, isWholeRange, toPageRequest } from './page-request.ts'
import { PageRoutes } from './page-routes.ts'
import { rewritePage } from './rewrite-page.ts'

/** Hands a request on, and rewrites the answer if it is a page. */
export async function servePage(visit: Visit, next: Next): Promise<void> {
  const { c, request, url, routes } = visit
  const matches = routes.match(url.pathname)
  if (!matches || matches.at(-1)?.value === false || isForFragment(request)) return next()

  const pageRoutes = new PageRoutes(visit, matches)
  const expectation = expectationOf(request, url.pathname)
  const isDescribed = matches.some(({ isWildcard }) => !isWildcard)
  const isLikelyPage = expectation === 'page' || (expectation === 'maybe' && isDescribed)
  const onward = toPageRequest(request, expectation, isDescribed)
  exchangeOf(c).needsWholePage = (response) => {
    const isPart = response.status === 206 && !isWholeRange(response)
    // A function may ask for the page's head, and the status may hang on that.
    const lacksBody = response.status === 200 && request.method === 'HEAD' && pageRoutes.hasFunctions
    return (isPart || lacksBody) && hasPageHeaders(response)
  }

  // After a POST, a function should see what the handler has changed.
  if (
    isLikelyPage &&
    (request.method === 'GET' || request.method === 'HEAD') &&
    !request.headers.has('upgrade')
  )
    pageRoutes.start()
  try {
    await nextWith(c, onward.request, next)
    const isPage = (c.res.status === 200 || isWholeRange(c.res)) && hasPageHeaders(c.res)
    if (isPage && (await rewritePage(visit, pageRoutes))) return
  } catch (error) {
    pageRoutes.abandon()
    throw error
  }

  pageRoutes.abandon()
  if (onward.owesConditions) replaceResponse(c, withConditions(request, c.res))
  const fileHead = c.res.status === 101 ? undefined : routes.headOfFile(url.pathname)
  if (fileHead && isNoindexByConfig(fileHead))
    setHeader(c, ROBOTS_HEADER, withNoindex(c.res.headers.get(ROBOTS_HEADER)))
}
