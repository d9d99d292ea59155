export type RequestUrl = Pick<URL, 'origin' | 'protocol' | 'host' | 'hostname' | 'pathname' | 'search'>

/** A URL that the parser would leave as it is. workerd hands on what the client sent, capitals and `..` included. */
const NORMAL =
  /^((https?:)\/\/(([a-z][a-z\d.-]*)(?::(?!80\/|443\/)[1-9]\d*)?))((?:\/(?!\.|%2[eE])[\w.~%@:,+=-]*)+)(\?[\w.~%&=+/:,-]+)?$/

/** Splitting a plain URL costs far less than `new URL` and its getters. */
export function urlOf(request: Request): RequestUrl {
  const { url } = request
  const parts = NORMAL.exec(url)
  if (!parts) return new URL(url)
  const [, origin = '', protocol = '', host = '', hostname = '', pathname = '', search = ''] = parts
  return { origin, protocol, host, hostname, pathname, search }
}
