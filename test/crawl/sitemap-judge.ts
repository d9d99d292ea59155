import { readFileSync } from 'node:fs'
import { memoryPages, validateXML } from 'xmllint-wasm'
import { dataPath } from '../support/test-data.ts'

const MEMORY = { maxMemoryPages: memoryPages.GiB }

/** The entries of a sitemap or an index as libxml2 reads them. Throws if the file is not well-formed. */
export async function readEntries(xml) {
  const { normalized, valid, rawOutput } = await validateXML({ xml, normalization: 'c14n', ...MEMORY })
  if (!valid) throw new Error(rawOutput)
  // Canonical XML has one spelling for everything, and a URL can hold no other entity.
  return [...normalized.matchAll(/<(url|sitemap)>(.*?)<\/\1>/gs)].map(([, , entry]) =>
    Object.fromEntries(
      [...entry.matchAll(/<(\w+)>([^<]*)</g)].map(([, name, text]) => [name, text.replaceAll('&amp;', '&')]),
    ),
  )
}

export async function schemaErrors(xml, schemaFile) {
  const schema = readFileSync(dataPath('schemas', schemaFile), 'utf8')
  return (await validateXML({ xml, schema, ...MEMORY })).errors.map(({ message }) => message)
}
