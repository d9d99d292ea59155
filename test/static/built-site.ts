import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { onTestFinished } from 'vitest'
import { buildSite } from '../../src/static/build-site.ts'
import { readEntries } from '../crawl/sitemap-judge.ts'
import { folderWith } from '../routing/static-site.ts'
import { parsePage } from '../support/parsed-page.ts'

export const html = (head = '<title>Own</title>', body = '<p>Text</p>') =>
  `<!doctype html><html><head><meta charset="utf-8">${head}</head><body>${body}</body></html>`

export const SHELL = html(
  '<title>App</title><script type="module" src="/app.js"></script>',
  '<div id="root"></div>',
)

/** Every file and folder below one, with its bytes. */
export function snapshot(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).map((entry) => {
    const path = join(entry.parentPath, entry.name)
    return [relative(folder, path), entry.isFile() ? readFileSync(path, 'latin1') : 'no file']
  })
  return Object.fromEntries(entries)
}

/** Reads what a build has left in a folder. */
export function outputIn(folder) {
  const bytes = (file) => readFileSync(join(folder, file))
  const text = (file) => String(bytes(file))
  return {
    folder,
    bytes,
    text,
    has: (file) => existsSync(join(folder, file)),
    page: (file) => parsePage(text(file)),
    snapshot: () => snapshot(folder),
    /** The URLs of a sitemap file, less the host. */
    listed: async (file = 'sitemap.xml') =>
      readEntries(text(file))
        .map(({ loc }) => loc.replace('https://site.test', ''))
        .sort(),
  }
}

/** A project whose `dist` holds these files. A name that starts with `../` is beside that folder. */
export function siteWith(files, whenDone = onTestFinished) {
  const inDist = Object.entries(files).map(([name, content]) => [join('dist', name), content])
  const root = folderWith(Object.fromEntries(inDist), whenDone)
  const folder = join(root, 'dist')
  return {
    ...outputIn(folder),
    root,
    write: (file, content) => writeFileSync(join(folder, file), content),
    /** Gives the summary, with the warnings as one text. */
    async build(config = {}, { environment, env = {} } = {}) {
      const summary = await buildSite({
        config: { baseUrl: 'https://site.test', ...config },
        env,
        folder,
        environment,
        ruleFolders: [root, join(root, 'public')],
      })
      return { ...summary, warnings: [...summary.warnings.values()].flatMap((all) => [...all]).join('\n') }
    },
  }
}
