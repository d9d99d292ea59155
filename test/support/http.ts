import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { buffer } from 'node:stream/consumers'

/** A request that is sent and read as it is: no redirect is followed, and nothing is encoded or decoded. */
export async function send(port, path, { method = 'GET', headers = {}, body } = {}) {
  const outgoing = request({ host: '127.0.0.1', port, path, method, headers, agent: false })
  outgoing.end(body)
  const [stream] = await once(outgoing, 'response')
  let whole: Promise<Buffer> | undefined
  const bytes = () => {
    whole ??= buffer(stream)
    return whole
  }
  return {
    status: stream.statusCode,
    headers: stream.headers,
    stream,
    bytes,
    text: async () => String(await bytes()),
  }
}

/** A real HTTP server on loopback. Assign `handler` to change what it answers; `requests` is what it was asked. */
export async function startOrigin(handler) {
  const server = createServer({ maxHeaderSize: 64 * 1024 }, (incoming, outgoing) => {
    origin.requests.push({ method: incoming.method, url: incoming.url, headers: incoming.headers })
    origin.handler(incoming, outgoing)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const host = `127.0.0.1:${server.address().port}`
  const origin = {
    server,
    host,
    url: `http://${host}`,
    handler,
    requests: [],
    /** Answers every request with this body, as HTML unless the headers say otherwise. */
    serve(body, headers = {}, status = 200) {
      origin.requests = []
      origin.handler = (_, outgoing) =>
        outgoing.writeHead(status, { 'content-type': 'text/html', ...headers }).end(body)
    },
    async stop() {
      server.closeAllConnections()
      await once(server.close(), 'close')
    },
  }
  return origin
}
