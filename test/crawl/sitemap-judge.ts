import { spawnSync } from 'node:child_process'
import { Readable } from 'node:stream'
import { parseSitemap } from 'sitemap'
import { dataPath } from '../support/test-data.ts'
import { parseXml } from '../support/xml.ts'

/** The entries of a sitemap or an index, with their plain fields. Throws if the file is not well-formed. */
export const readEntries = (xml) =>
  parseXml(xml).children.map(({ children }) =>
    Object.fromEntries(
      children.filter(({ name }) => !name.includes(':')).map(({ name, text }) => [name, text]),
    ),
  )

/** What libxml2 finds wrong with a file, by one of the schemas in the test data. */
export function schemaErrors(xml, schemaFile) {
  const options = ['--noout', '--nonet', '--schema', dataPath('schemas', schemaFile), '-']
  const { error, status, stderr } = spawnSync('xmllint', options, { input: xml, encoding: 'utf8' })
  if (error) throw new Error('The schemas need xmllint on PATH (Debian: libxml2-utils).', { cause: error })
  return status === 0 ? [] : stderr.trim().split('\n')
}

export const locsOf = (xml) => xml.match(/(?<=<loc>)[^<]+/g) ?? []

/** The items of a sitemap, with their images, videos, news and links, as the npm package `sitemap` reads them. */
export const readItems = (xml) => parseSitemap(Readable.from([xml]))
