import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { HeldPage } from '../../src/html/held-page.ts'
import { dataFiles, dataPath, TEST_DATA } from '../support/test-data.ts'
import { judge, ROUTE, TWINS } from './judge.ts'
import { createRewriter } from './rewriter.ts'

const rewrite = createRewriter({ routes: { '/page': ROUTE } })

function casesOf(file) {
  const sections = readFileSync(dataPath('html5lib', file), 'utf8')
    .split(/^#data\n/m)
    .slice(1)
  return sections
    .filter((section) => !section.includes('\n#document-fragment\n'))
    .map((section) => ({
      input: section.split(/\n?^#(?:errors|encoding)$/m)[0],
      encoding: /^#encoding\n(.*)/m.exec(section)?.[1],
    }))
}

/** Inputs after which a twin stays in the body, as the scanner cannot tell where SVG or MathML ends. */
const LEAVES_TWINS = ['<svg></path>', '<div><svg></div>a', '<div><svg><path></div>a']

/** parse5 ignores tags in an open `select`, where browsers now make elements of them. We follow the browsers. */
const ENDS_IN_SELECT = [
  '<!DOCTYPE html>A<option>B<optgroup>C<select>D</option>E',
  '<!DOCTYPE html><select><option><optgroup>',
  '<!DOCTYPE html><select><optgroup><option><optgroup>',
]

describe.skipIf(!TEST_DATA)('html5lib', () => {
  const files = dataFiles('html5lib').filter((file) => file.endsWith('.dat'))
  const inputs = files
    .filter((file) => !file.startsWith('encoding'))
    .flatMap(casesOf)
    .map(({ input }) => input)

  test('has its inputs', () => expect(inputs.length).toBeGreaterThan(400))

  test('every input gets each tag once in its head, or is a fragment and stays as it is', async () => {
    const faults = []
    for (const input of inputs) {
      const output = String(await rewrite(input))
      try {
        if (output === input) expect(input).not.toMatch(/^<(!doctype[^>]*|html|head|body)>/i)
        else expect(judge(input, output)).toBe(0)
      } catch (error) {
        faults.push([input, output, error.message])
      }
    }
    expect(faults).toEqual([])
  })

  test('twins behind every input go, whatever the chunks, and a second pass changes nothing', async () => {
    const faults = []
    const leftTwins = new Set()
    for (const input of inputs) {
      // The doctype makes a document of a fragment.
      const page = `${/^<!doctype[^>]*>/i.test(input) ? '' : '<!doctype html>'}${input}${ENDS_IN_SELECT.includes(input) ? '</select>' : ''}${TWINS}`
      const output = String(await rewrite(page))
      try {
        if (judge(page, output) > 0) leftTwins.add(input)
        expect(String(await rewrite(page, { sizes: [1] }))).toBe(output)
        expect(String(await rewrite(output))).toBe(output)
      } catch (error) {
        faults.push([input, output, error.message])
      }
    }
    expect(faults).toEqual([])
    expect([...leftTwins]).toEqual(LEAVES_TWINS)
  })

  test('encodings are detected', () => {
    const cases = casesOf('encoding-tests1.dat')
    const others = {}
    for (const { input, encoding } of cases) {
      const page = new HeldPage(new TextEncoder().encode(input), {
        contentType: 'text/html',
        maxHeadBytes: 1 << 21,
        seeksTitle: () => true,
      })
      page.scan.advance()
      page.scan.finish()
      page.settle()
      const found = page.encoding ?? 'windows-1252'
      if (found !== new TextDecoder(encoding).encoding) others[input] = found
    }
    expect(cases.length).toBeGreaterThan(40)
    expect(others).toEqual({})
  })
})
