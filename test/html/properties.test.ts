import * as fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { pageWith } from '../support/app.ts'
import { parsePage } from '../support/parsed-page.ts'
import { chunkSizes } from './generated-pages.ts'
import { pageProperties } from './page-properties.ts'
import { createRewriter, stopClock } from './rewriter.ts'

afterAll(stopClock())

const RUNS = { seed: 20, numRuns: 100 }

test.each(Object.entries(pageProperties(5)))('%s', (_, property) => fc.assert(property, RUNS))

const piece = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom(
    ...'" \' < > & &amp; &lt &#60; &bigstar; </script> </title> <!-- --> ]]> $& \\ \u2028 \r\n \r \t \x7f'.split(
      ' ',
    ),
    ' ',
  ),
)
// HTML has no way to write NUL, nor a C1 control outside UTF-8.
const value = fc
  .array(piece, { maxLength: 8 })
  .map((pieces) => `a${pieces.join('')}z`.replace(/[\0\x80-\x9f]/g, ''))

test.each([
  ['utf-8', (text) => Buffer.from(text)],
  ['windows-1252', (text) => Buffer.from(text)],
  ['utf-16le', (text) => Buffer.from(text, 'utf16le')],
])('values come back as they went in, in %s', (encoding, encode) =>
  fc.assert(
    fc.asyncProperty(value, chunkSizes, async (text, sizes) => {
      const metadata = {
        title: text,
        description: text,
        other: { note: text },
        jsonLd: { '@type': 'Thing', name: text },
      }
      const rewrite = createRewriter({ routes: { '/page': metadata } })
      const type = `text/html; charset=${encoding}`
      const output = await rewrite(encode(pageWith('<title>Old</title>')), { sizes, type })
      const page = parsePage(new TextDecoder(encoding).decode(output))
      for (const key of ['title', 'description', 'note', 'og:title']) expect(page.values(key)).toEqual([text])
      expect(page.values('json-ld').map((json) => JSON.parse(json).name)).toEqual([text])
      expect((await rewrite(output, { type })).equals(output)).toBe(true)
    }),
    RUNS,
  ),
)

test("the origin's values read the same in the tags that follow from them", () => {
  const rewrite = createRewriter({})
  const source = fc
    .array(
      fc.oneof(piece, fc.constantFrom(...'& # x ; = 1 128 D800 amp not notin copy eacute Lt \0'.split(' '))),
      { maxLength: 12 },
    )
    .map((pieces) => `a${pieces.join('').replaceAll('"', '')}`)
  return fc.assert(
    fc.asyncProperty(source, async (text) => {
      const page = parsePage(String(await rewrite(pageWith(`<meta name="description" content="${text}">`))))
      expect(page.values('description')).toHaveLength(1)
      expect(page.values('og:description')).toEqual(page.values('description'))
    }),
    { ...RUNS, numRuns: 500 },
  )
})
