import { Agent, request } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'
import { startOrigin } from '../test/support/http.ts'
import { countLiveObjects } from './live-objects.ts'
import { generatePage } from './pages.ts'
import { startMetered } from './process-meter.ts'
import { printTable } from './statistics.ts'

const REQUESTS = Number(process.argv[2] ?? 50_000)
const AT_A_TIME = 50

const PAGES = [5, 60, 400]
  .map((cards) => generatePage(cards))
  .map((plain) => ({ plain, gzip: gzipSync(plain) }))
const SCRIPT = Buffer.from('start();'.repeat(4000))
const HTML = { 'content-type': 'text/html', etag: '"v1"' }
const pageOf = (id) => PAGES[id % PAGES.length]

function isRightPage({ status, body }, id, title = `Page ${id}`) {
  if (status !== 200) return false
  const { plain } = pageOf(id)
  const originBody = plain.subarray(plain.indexOf('<body>'))
  const titles = String(body.subarray(0, body.indexOf('<body>'))).match(/<title>.*?<\/title>/g)
  return `${titles}` === `<title>${title}</title>` && body.subarray(-originBody.length).equals(originBody)
}

const serveWhole = (response, id) => response.writeHead(200, HTML).end(pageOf(id).plain)
const serveCut = (offset, then) => (response, id) => {
  const { plain } = pageOf(id)
  response.writeHead(200, HTML).write(plain.subarray(0, offset))
  setTimeout(() => then(response, plain.subarray(offset)), 20 + (id % 100))
}
const resume = (response, rest) => response.end(rest)
const reset = (response) => response.socket?.resetAndDestroy()

/** Each kind of exchange: its share of the traffic, what the origin does, and what the visitor has to get. */
const KINDS = {
  page: { share: 30, serve: serveWhole, isRight: isRightPage },
  gzip: {
    share: 20,
    serve: (response, id) =>
      response.writeHead(200, { ...HTML, 'content-encoding': 'gzip' }).end(pageOf(id).gzip),
    isRight: isRightPage,
  },
  script: {
    share: 20,
    serve: (response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(SCRIPT),
    isRight: ({ body }) => body?.equals(SCRIPT),
  },
  post: {
    share: 4,
    method: 'POST',
    serve: (response) => response.req.pipe(response),
    isRight: ({ body }, id) => `${body}` === `${id}`,
  },
  head: {
    share: 3,
    method: 'HEAD',
    serve: serveWhole,
    isRight: ({ status, body }) => status === 200 && body.length === 0,
  },
  'function-throws': {
    share: 2,
    serve: serveWhole,
    isRight: (answer, id) => isRightPage(answer, id, 'Old title'),
  },
  'stall-in-head': { share: 4, serve: serveCut(500, resume), isRight: isRightPage },
  'stall-in-body': { share: 4, serve: serveCut(20_000, resume), isRight: isRightPage },
  'reset-at-once': { share: 2, serve: reset, isRight: ({ status }) => status === 502 },
  'reset-in-head': { share: 2, serve: serveCut(500, reset), isRight: ({ status }) => status === 502 },
  'reset-in-body': {
    share: 3,
    serve: serveCut(20_000, reset),
    isRight: ({ status, hasFailed }) => hasFailed || status === 502,
  },
  'no-answer': { share: 1, serve() {}, isRight: ({ status }) => status === 504 },
  'status-500': {
    share: 3,
    serve: (response) => response.writeHead(500, HTML).end('<title>Down</title>'),
    isRight: ({ status, body }) => status === 500 && `${body}` === '<title>Down</title>',
  },
  'visitor-leaves': {
    share: 2,
    leaves: true,
    serve: serveCut(20_000, resume),
    isRight: ({ status }) => status === 200,
  },
}
const DECK = Object.entries(KINDS).flatMap(([name, { share }]) => Array(share).fill(name))

const origin = await startOrigin(({ url }, response) => {
  origin.requests.length = 0
  const [, kind, id] = url.split('/')
  KINDS[kind].serve(response, Number(id))
})
// A connection that the origin closes just as it is used again would be a failure that nobody planned.
origin.server.keepAliveTimeout = 0

const worker = await startMetered(
  {
    contents: `
    import { edgehead, origin } from 'edgehead'
    import { Hono } from 'hono'
    const describe = async ({ params, page }) => {
      if (params.kind === 'function-throws') throw new Error('down')
      return { title: 'Page ' + params.id, description: (await page()).title }
    }
    export default new Hono()
      .use(edgehead({ baseUrl: 'https://site.test', routes: { '/:kind/:id': describe }, onError() {} }))
      .all('/no-answer/*', origin('${origin.url}', { timeout: 200 }))
      .all('*', origin('${origin.url}'))`,
  },
  { inspectorPort: 0 },
)
const agent = new Agent({ keepAlive: true })

function visit(kind, id) {
  const { method = 'GET', leaves } = KINDS[kind]
  return new Promise((resolve) => {
    const options = {
      host: '127.0.0.1',
      port: worker.port,
      path: `/${kind}/${id}`,
      method,
      agent,
      headers: { host: 'site.test' },
    }
    const outgoing = request({ ...options, signal: AbortSignal.timeout(30_000) }, (response) => {
      const status = response.statusCode
      if (leaves) response.destroy()
      buffer(response).then(
        (body) => resolve({ status, body }),
        (error) => resolve({ hasFailed: error.name !== 'AbortError', ...(leaves && { status }) }),
      )
    })
    outgoing
      .on('error', (error) => resolve({ hasFailed: error.name !== 'AbortError' }))
      .end(method === 'POST' ? `${id}` : undefined)
  })
}

const tally = Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, { sent: 0, wrong: 0 }]))
const memory = [[0, worker.memory().now.toFixed(0)]]
let next = 0
await Promise.all(
  Array.from({ length: AT_A_TIME }, async () => {
    while (next < REQUESTS) {
      const id = next++
      // 37 shares no factor with the deck's size, so the kinds are mixed and each gets its share.
      const kind = DECK[(id * 37) % DECK.length]
      const answer = await visit(kind, id)
      tally[kind].sent++
      if (!KINDS[kind].isRight(answer, id)) tally[kind].wrong++
      if ((id + 1) % Math.ceil(REQUESTS / 10) === 0) memory.push([id + 1, worker.memory().now.toFixed(0)])
    }
  }),
)

printTable(
  'Answers',
  ['Kind', 'Requests', 'Wrong or cut'],
  Object.entries(tally).map(([kind, { sent, wrong }]) => [kind, sent, wrong]),
)
printTable("workerd's memory", ['After requests', 'MB'], memory)
agent.destroy()
await new Promise((resolve) => setTimeout(resolve, 1000))
const leaked = await countLiveObjects(worker, 'HonoRequest')
console.log(`\nRequests still in memory after a garbage collection: ${leaked}`)
await Promise.all([worker.stop(), origin.stop()])
if (leaked > 0 || Object.values(tally).some(({ wrong }) => wrong > 0)) process.exitCode = 1
