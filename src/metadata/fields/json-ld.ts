import { isRecord } from '../checker.ts'
import type { UrlResolver } from '../urls.ts'
import { list } from './field.ts'

const PAGE_PROPERTIES =
  /^(@id|url|item|mainEntityOfPage|sameAs|isPartOf|relatedLink|significantLink|acquireLicensePage|license)$/
const FILE_PROPERTIES = /^(image|logo|photo|screenshot|thumbnail|\w+Url)$/
/** Their placeholders, such as `{search_term_string}`, must not be encoded. */
const TEMPLATE_PROPERTIES = /^(target|urlTemplate)$/

function resolveProperty(name: string, value: unknown, urls: UrlResolver): unknown {
  if (Array.isArray(value))
    return value.map((item) => resolveProperty(name, item instanceof URL ? item.href : item, urls))
  if (typeof value !== 'string' || value === '') return value
  if (FILE_PROPERTIES.test(name) || name === 'url')
    return urls.resolve(value, name === 'url' ? 'page' : 'file')
  // The others may hold a name or a blank node as well as a URL.
  if (!/^(\.{0,2}\/|#|https?:)/.test(value)) return value
  if (PAGE_PROPERTIES.test(name)) return urls.resolve(value, 'page')
  return TEMPLATE_PROPERTIES.test(name) ? urls.resolve(value, 'file').replace(/%7B(\w+)%7D/g, '{$1}') : value
}

export const jsonLd = list(['jsonld:*'], (node, writer) => {
  if (!isRecord(node)) return writer.expected(node, 'a schema.org object')
  const { urls } = writer
  let text: string
  try {
    const whole = { '@context': 'https://schema.org', ...node }
    text = JSON.stringify(whole, urls && ((name, value) => resolveProperty(name, value, urls)))
  } catch (error) {
    return writer.refuse(`cannot be written as JSON: ${(error as Error).message}`)
  }
  writer.add({ element: 'script', attributes: { type: 'application/ld+json' }, text })
})
