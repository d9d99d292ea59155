import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'

const repeat = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join('\n')

const card = (i) => `<article class="card card-${i % 7}" data-id="${i}">
  <a href="/items/${i}?ref=list&amp;page=2"><img src="/images/${i}.webp" alt="Item ${i}" loading="lazy"></a>
  <h2>Item ${i}</h2><p>A line or two of plain text about the item, with <em>some</em> markup in it, as a shop has.</p>
  ${i % 40 ? '' : '<svg viewBox="0 0 9 9"><title>Star</title><path d="M0 0h9v9z"/></svg>'}</article>`

/** A shop's list page, with about 300 bytes for each card. */
export const generatePage = (cards) =>
  Buffer.from(`<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Old title</title>
<meta name="description" content="Old"><meta property="og:title" content="Old"><link rel="canonical" href="/old">
${repeat(15, (i) => `<meta name="site:setting-${i}" content="${i}"><link rel="preload" as="script" href="/assets/${i}.js">`)}
<style>${repeat(300, (i) => `.card-${i} > a { margin: ${i}px; color: #123456 }`)}</style></head>
<body>${repeat(cards, card)}<script>${repeat(200, (i) => `if (a < ${i}) track("item-${i}");`)}</script></body></html>`)

/** The `.html` and `.html.gz` files of a folder, or without one, generated pages of 50 to 450 kB. */
export function loadPages(folder) {
  if (!folder) return Array.from({ length: 40 }, (_, i) => generatePage(80 + i * 33))
  const names = readdirSync(folder).filter((name) => /\.html?(\.gz)?$/.test(name))
  if (names.length === 0) throw new Error(`${folder} has no .html or .html.gz file`)
  return names.map((name) =>
    (name.endsWith('.gz') ? gunzipSync : Buffer.from)(readFileSync(join(folder, name))),
  )
}
