import { env } from 'cloudflare:workers'
import { edgehead, origin } from 'edgehead'
import { Hono } from 'hono'
import { CANONICAL, DESCRIPTION, IMAGE, TITLE } from './job.ts'

const metadata = {
  title: TITLE,
  description: DESCRIPTION,
  alternates: { canonical: CANONICAL },
  openGraph: { images: IMAGE },
}

/** Literal routes and patterns with parameters, half and half. */
function createApp(routeCount) {
  const routes = {
    '/pages/:id': metadata,
    '/slow/:id': () => scheduler.wait(50).then(() => metadata),
  }
  for (let i = 2; i < routeCount; i++) {
    routes[i % 2 ? `/section-${i}/about` : `/:lang/section-${i}/:id`] = {
      title: `Page ${i}`,
      description: DESCRIPTION,
    }
  }
  return new Hono()
    .use(edgehead({ baseUrl: 'https://site.test', routes, ...env.OPTIONS }))
    .all('*', origin(env.ORIGIN))
}

// With AT_REQUEST, a request does the work of start-up, so that its CPU time can be told from the process's own.
export default env.AT_REQUEST
  ? {
      fetch: (request) =>
        new Response(String(request.url.endsWith('/start') && createApp(env.ROUTES).routes.length)),
    }
  : createApp(env.ROUTES ?? 10)
