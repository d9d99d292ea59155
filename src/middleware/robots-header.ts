import { saysNoindex } from '../rules/indexing.ts'

export const ROBOTS_HEADER = 'x-robots-tag'

/** What follows a crawler's name, as in `googlebot: nofollow`, is for that crawler alone. */
const FIRST_CRAWLER = /(?:^|,)\s*(?!max-|unavailable_after)[\w-]+\s*:/i

/** The header's value with a noindex for all crawlers, which has to come before any crawler's name. */
export function withNoindex(value: string | null): string {
  if (!value) return 'noindex'
  return saysNoindex(value.split(FIRST_CRAWLER)[0] as string) ? value : `noindex, ${value}`
}

/** Whether the header hides the page from all crawlers, or from Google or Bing. */
export function hidesFromSearch(value: string | null): boolean {
  const scopes = value?.split(new RegExp(`(?=${FIRST_CRAWLER.source})`, 'i')) ?? []
  return scopes.some(
    (scope) =>
      saysNoindex(scope) && (scope.search(FIRST_CRAWLER) !== 0 || /^,?\s*(google|bing)bot\s*:/i.test(scope)),
  )
}

/** Removes noindex, and the nofollow that hosts send along with it. */
export function withoutNoindex(value: string): string {
  if (!saysNoindex(value)) return value
  const rest = value.replace(/(?<!max-image-preview\s*:\s*)\b(noindex|nofollow|none)\b\s*,?\s*/gi, '')
  return rest.replace(/([\w-]+\s*:\s*)+$/, '').replace(/[\s,]+$/, '')
}
