import { expect, test } from 'vitest'
import { rewrite } from '../support/app.ts'

test("a module follows the origin's import map, and a classic script comes before it", async () => {
  const scripts = [{ type: 'module', src: '/module.js' }, { src: '/classic.js' }]
  const page = await rewrite({ scripts }, '<script type="importmap">{}</script>')
  expect(page.all('script').map(({ attributes }) => attributes.src)).toEqual([
    '/classic.js',
    undefined,
    '/module.js',
  ])
})

test('an alternate icon stays on the host that served the page', async () => {
  const page = await rewrite({}, '<link rel="alternate icon" href="/favicon.ico">')
  expect(page.values('icon')).toEqual(['/favicon.ico'])
})
