export type Segment =
  | { type: 'literal'; text: string }
  | { type: 'param'; name: string; regex: string | undefined; isOptional: boolean }
  /** `*`, or `prefix*`. At the end of a pattern it also takes all further segments. */
  | { type: 'wildcard'; prefix: string }

/** Decodes what can be decoded, so that a stray `%` is just a character. */
export function decodeLeniently(text: string): string {
  if (!text.includes('%')) return text
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes)
    } catch {
      return escapes
    }
  })
}

/** One spelling for a segment, however it was encoded. `/` and `%` stay encoded, so that nothing is decoded twice. */
export const normalizeSegment = (segment: string): string =>
  segment.includes('%') ? decodeLeniently(segment).replace(/[%/]/g, encodeURIComponent) : segment

/** Splits at each slash that is outside a parameter's `{regex}`. */
function splitPattern(pattern: string): string[] {
  if (!pattern.includes('{')) return pattern.split('/')
  const parts = ['']
  let depth = 0
  for (const [token] of pattern.matchAll(/\\.|[\s\S]/g)) {
    depth += token === '{' ? 1 : token === '}' ? -1 : 0
    if (token === '/' && depth <= 0) parts.push('')
    else parts[parts.length - 1] += token
  }
  return parts
}

function parseSegment(text: string): Segment {
  if (!text.startsWith(':')) {
    if (/[?#]|\*./.test(text))
      throw new Error('a pattern has no query or fragment, and a * only at the end of a segment')
    const isWildcard = text.endsWith('*')
    return isWildcard
      ? { type: 'wildcard', prefix: normalizeSegment(text.slice(0, -1)) }
      : { type: 'literal', text: normalizeSegment(text) }
  }
  const match = /^:([\w$-]+)(?:\{(.+)\})?(\?)?$/.exec(text)
  if (!match) throw new Error(`"${text}" must be :name, :name{regex} or :name?`)
  const regex = match[2]?.replace(/^\^|(?<!\\)\$$/g, '')
  if (regex) new RegExp(regex)
  return { type: 'param', name: match[1] as string, regex, isOptional: match[3] !== undefined }
}

/** Reads one of Hono's route patterns. Throws an error that says what is wrong with it. */
export function parsePattern(pattern: string): Segment[] {
  if (pattern !== '*' && !pattern.startsWith('/')) throw new Error('a pattern must start with "/"')
  const parts = splitPattern(pattern === '*' ? '/*' : pattern).slice(1)
  if (parts.at(-1) === '') parts.pop()
  const segments = parts.map(parseSegment)
  const firstOptional = segments.findIndex((segment) => segment.type === 'param' && segment.isOptional)
  if (
    firstOptional >= 0 &&
    segments.slice(firstOptional).some((segment) => segment.type !== 'param' || !segment.isOptional)
  ) {
    throw new Error('only optional parameters may follow an optional one')
  }
  return segments
}

/** Only literals and bare parameters, in which `parsePattern` can find no fault. */
export const isSimplePattern = (pattern: string): boolean => /^(\/(:\w+|[^:*?#{/]*))+$/.test(pattern)

/** A pattern that can only be a path, and needs no decoding: nearly all of them. */
export const isPlainPath = (pattern: string): boolean => /^\/[^:*?#%{]*$/.test(pattern)
