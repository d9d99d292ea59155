import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { ROOT } from '../examples/wrangler.ts'
import { createProject } from '../types/project.ts'

/** What `wrangler types` would write for the Worker that the docs assume. */
const BINDINGS = `
declare namespace Cloudflare {
  interface Env { DB: D1Database; KV: KVNamespace; ASSETS: Fetcher; ORIGIN: Fetcher }
}
interface Env extends Cloudflare.Env {}
`

function blocksOf(page, markdown) {
  return [...markdown.matchAll(/^[ \t]*(`{3,})(\w*).*\r?\n([\s\S]*?)^[ \t]*\1[ \t]*\r?$/gm)]
    .filter(([, , language]) => language === 'ts' || language === 'typescript')
    .map(({ 3: source, index }) => {
      const line = markdown.slice(0, index).split('\n').length
      return { page, line, source, file: `${page.replace(/\W/g, '-')}-${line}.ts` }
    })
}

let project
beforeAll(async () => {
  project = await createProject()
  project.write('bindings.d.ts', BINDINGS)
})
afterAll(() => project?.remove())

async function errorsIn(blocks) {
  for (const { file, source } of blocks) project.write(file, source)
  // What a block declares for other modules must not help or harm the rest.
  const apart = blocks.filter(({ source }) => /\bdeclare (global|module)\b/.test(source))
  const found = []
  for (const group of [blocks.filter((block) => !apart.includes(block)), ...apart.map((block) => [block])]) {
    for (const error of await project.check(['bindings.d.ts', ...group.map(({ file }) => file)])) {
      const { page, line } = group.find(({ file }) => file === error.file)
      found.push(`${page}:${line + error.line}: ${error.message}`)
    }
  }
  return found
}

test('every TypeScript block in the README and the docs compiles by itself', async () => {
  const blocks = globSync(['README.md', 'docs/**/*.md'], { cwd: ROOT }).flatMap((page) =>
    blocksOf(page, readFileSync(join(ROOT, page), 'utf8')),
  )
  expect(blocks).not.toEqual([])
  expect(await errorsIn(blocks)).toEqual([])
})

test('a block that leans on an earlier one is reported with its page and line', async () => {
  const markdown = ['```ts', 'const a = 1', '```', '```sh', 'npm test', '```', '```ts', '', 'a + 1', '```']
  expect(await errorsIn(blocksOf('page.md', markdown.join('\n')))).toEqual([
    "page.md:9: TS2304: Cannot find name 'a'.",
  ])
})
