export type RequestUrl = Pick<URL, 'origin' | 'protocol' | 'host' | 'hostname' | 'pathname' | 'search'>

const PARTS = /^(([a-z]+:)\/\/((\[[^\]]*\]|[^:/]*)[^/]*))([^?#]*)(\?[^#]+)?/

/** A request's URL is normalised already, and splitting it costs far less than `new URL` and its getters. */
export function urlOf(request: Request): RequestUrl {
  const { url } = request
  const parts = PARTS.exec(url)
  if (!parts) return new URL(url)
  const [, origin = '', protocol = '', host = '', hostname = '', pathname = '', search = ''] = parts
  return { origin, protocol, host, hostname, pathname, search }
}
