import { parsePattern } from '../config/pattern.ts'
import type { Params } from '../config/types.ts'

type Values<Pattern extends string> = Params<Pattern, string | number>

const encode = (text: string) => encodeURIComponent(text.toWellFormed())

/**
 * Builds the path of a route pattern, with its parameters encoded.
 * @example href('/products/:id', { id: 'blue mug' }) // '/products/blue%20mug'
 */
export function href<Pattern extends string>(
  pattern: Pattern,
  ...[params]: Record<never, never> extends Values<Pattern>
    ? [params?: Values<Pattern>]
    : [params: Values<Pattern>]
): string {
  const refuse = (problem: string): never => {
    throw new TypeError(`edgehead: href(${JSON.stringify(pattern)}) ${problem}`)
  }
  const given: Partial<Record<string, string | number | null>> = params ?? {}
  let skipped: string | undefined
  const parts = parsePattern(pattern).flatMap((segment) => {
    if (segment.type === 'wildcard') return refuse('cannot fill a *. Name it, as in :path{.+}')
    if (segment.type === 'literal')
      return encodeURI(segment.text)
        .replace(/%25(25|2F)/g, '%$1')
        .replace(/[?#]/g, encode)

    const { name, regex, isOptional } = segment
    const value = String(given[name] ?? '')
    if (value === '') skipped ??= name
    // A value after a gap would be read as the parameter before it.
    if (skipped) return isOptional && !value ? [] : refuse(`needs the parameter "${skipped}"`)
    const spansSegments = regex !== undefined && new RegExp(`^(?:${regex})$`, 's').test(value)
    const pieces = spansSegments ? value.split('/').filter(Boolean) : [value]
    // No encoding keeps a URL parser from climbing at these.
    if (pieces.some((piece) => piece === '.' || piece === '..')) refuse(`cannot put "${value}" in a path`)
    return pieces.map(encode)
  })
  return `/${parts.join('/')}${parts.length > 0 && pattern.endsWith('/') ? '/' : ''}`
}
