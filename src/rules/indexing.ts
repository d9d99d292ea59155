import { statementOf } from '../metadata/tag.ts'
import type { Head } from './head.ts'

/** `none` is short for `noindex, nofollow`, except as the value of `max-image-preview`. */
export const saysNoindex = (directives: string): boolean =>
  /(^|[\s,:])(noindex|none)(?![\w-])/i.test(directives.replace(/max-image-preview\s*:\s*none/gi, ''))

const forbids = (head: Head, key: string) =>
  head.slots.get(key)?.tags.some((tag) => saysNoindex(statementOf(tag))) ?? false

/** The one decision behind a page's own canonical and its place in the sitemap. */
export const isIndexable = (head: Head): boolean =>
  !forbids(head, 'meta:robots') && !forbids(head, 'meta:googlebot')

/** Whether the config shuts the page to every engine, which the `X-Robots-Tag` header then says too. */
export const isNoindexByConfig = (head: Head): boolean =>
  head.slots.get('meta:robots')?.source === 'config' && forbids(head, 'meta:robots')
