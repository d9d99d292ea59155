import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { assertRestIsKept, TWINS } from '../html/judge.ts'
import { pageWith } from '../support/app.ts'
import { startOrigin } from '../support/http.ts'
import { parsePage } from '../support/parsed-page.ts'
import { startApp } from '../support/worker.ts'

const TITLE = 'é 日本 😀'
const ROUTES = {
  '/page': { title: TITLE, description: TITLE },
  '/json': { title: TITLE, jsonLd: { '@type': 'Thing', name: TITLE } },
  '/long': { title: 'Long', description: 'Long '.repeat(300) },
  '/declared': { charSet: 'utf-8', jsonLd: { '@type': 'Thing', name: TITLE } },
}

let origin
let worker

beforeAll(async () => {
  origin = await startOrigin()
  worker = await startApp(`
    app.use(site({ routes: ${JSON.stringify(ROUTES)} }))
    app.all('*', origin('${origin.url}'))`)
})
afterEach(async () => expect((await worker.reports()).errors).toEqual([]))
afterAll(() => Promise.all([worker.stop(), origin.stop()]))

async function through(path, bytes, type = 'text/html') {
  origin.serve(bytes, { 'content-type': type })
  return (await worker.request(path)).bytes()
}

const read = (bytes, encoding = 'utf-8') => parsePage(new TextDecoder(encoding).decode(bytes))
const bytesOf = (latin1) => Buffer.from(latin1, 'latin1')
const headOf = ({ tags }) =>
  tags.filter(({ inHead, keys }) => inHead && keys.length > 0).map(({ keys, value }) => [keys, value])

describe('a page as people save it has the tags of a clean one', () => {
  const clean = `<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">\n${TWINS}\n</head>\n<body>\n<p>Ünï 㰼 😀</p>\n${TWINS}</body>\n</html>\n`
  const utf16 = (text) => Buffer.from(text, 'utf16le')

  test.each([
    ['a UTF-8 byte order mark', `\ufeff${clean}`],
    ['a byte order mark that belies the header', `\ufeff${clean}`, 'text/html; charset=windows-1252'],
    ['two byte order marks', `\ufeff\ufeff${clean}`],
    ['UTF-16 LE', utf16(`\ufeff${clean}`), 'text/html', 'utf-16le'],
    ['UTF-16 BE', utf16(`\ufeff${clean}`).swap16(), 'text/html; charset=utf-8', 'utf-16be'],
    ['UTF-16 named only in the header', utf16(clean), 'text/html; charset=utf-16', 'utf-16le'],
    ['a meta that wrongly says UTF-16', clean.replace('utf-8', 'utf-16')],
    ['an unknown label in the header', clean, 'text/html; charset=utf8mb4'],
    ['an unknown label in the meta', clean.replace('utf-8', 'utf8mb4')],
    ['a header in upper case', clean, 'TEXT/HTML; Charset="UTF-8"'],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['upper case', clean.toUpperCase()],
    ['an XML prolog', `<?xml version="1.0" encoding="UTF-8"?>\n${clean}`],
    ['blank lines', `${' \t\r\n'.repeat(500)}${clean}`],
    ['comments', `<!-- saved from <html> -->\n<!--[if IE]><html class="ie"><![endif]-->${clean}`],
    ['a PHP warning', `<br />\n<b>Warning</b>: Undefined variable $a in <b>index.php</b><br />\n${clean}`],
    ['a PHP warning as plain text', `\nDeprecated: strlen() in index.php on line 3\n${clean}`],
  ])('%s', async (_, saved, type = 'text/html', encoding = 'utf-8') => {
    const source = Buffer.from(saved)
    const output = await through('/page', source, type)
    const page = read(output, encoding)
    expect(page.values('title')).toEqual([TITLE])
    expect(page.values('description')).toEqual([TITLE])
    const own = ([[key]]) => !/canonical|og:url/.test(key)
    expect(headOf(page).filter(own)).toEqual(headOf(read(await through('/page', clean))).filter(own))
    expect(page.all('canonical').map(({ inHead }) => inHead)).toEqual([true])

    // A second mark is text, which parsePage would otherwise take for the first.
    const text = (bytes) => new TextDecoder(encoding).decode(bytes).replace('\ufeff', '?')
    assertRestIsKept(text(source), text(output))
    expect(await through('/page', output, type)).toEqual(output)
  })
})

describe.each([
  ['Shift_JIS', '日本語の表', '93fa967b8cea82cc955c'],
  ['EUC-JP', '日本語', 'c6fccbdcb8ec'],
  ['GBK', '中文标题', 'd6d0cec4b1eacce2'],
  ['Big5', '許功蓋', 'b35ca55cbb5c'],
  ['EUC-KR', '한국어', 'c7d1b1b9beee'],
  ['windows-1250', 'Žluťoučký', '8e6c759d6f75e86bfd'],
  ['windows-1251', 'Привет', 'cff0e8e2e5f2'],
  ['windows-1252', 'café € “a”', '636166e9208020936194'],
  ['ISO-8859-1', 'café €', '636166e92080'],
  ['windows-1253', 'Ελλάδα', 'c5ebebdce4e1'],
  ['windows-1255', 'שלום', 'f9ece5ed'],
  ['ISO-2022-JP', '七時の質●', '1b24423c373b7e244e3c41217c1b2842'],
])('%s', (label, text, hex) => {
  const raw = Buffer.from(hex, 'hex').toString('latin1')
  const body = `<p>${raw}</p><a title="${raw}">${raw}</a>`

  test.each([
    ['a meta', `<meta charset="${label}">`, 'text/html'],
    ['a pragma', `<meta http-equiv="Content-Type" content="text/html; charset=${label}">`, 'text/html'],
    ['the header, against a meta', '<meta charset="utf-8">', `text/html; charset=${label}`],
  ])(
    "named in %s: our text and the origin's read right, and the body's bytes stay",
    async (_, meta, type) => {
      const head = `${meta}<title>${raw}</title><meta name="description" content="${raw}">`
      const output = await through('/json', bytesOf(pageWith(head, `${body}<title>${raw}</title>`)), type)
      const page = read(output, label)
      expect(page.values('title')).toEqual([TITLE])
      expect(JSON.parse(page.values('json-ld')[0]).name).toBe(TITLE)
      expect(['description', 'og:description'].map(page.values)).toEqual([[text], [text]])
      expect(output.toString('latin1').split('<body>')[1]).toBe(`${body}</body></html>`)
      expect(await through('/json', output, type)).toEqual(output)
    },
  )

  test.each([
    ['a div before the head', (meta) => `<!doctype html><div></div><head>${meta}<title>a</title></head>`],
    ['a meta in the body', (meta) => pageWith('<title>a</title>', meta)],
    ['a meta in a noscript', (meta) => pageWith(`<noscript>${meta}</noscript><title>a</title>`)],
  ])('is still declared within 1,024 bytes with %s', async (_, wrap) => {
    const output = await through('/long', wrap(`<meta charset="${label}">`))
    expect(String(output.subarray(0, 1024))).toContain(`<meta charset="${new TextDecoder(label).encoding}">`)
    expect(read(output).values('title')).toEqual(['Long'])
    expect(await through('/long', output)).toEqual(output)
  })
})

test.each([
  ['UTF-8', Buffer.from('café')],
  ['windows-1252', bytesOf('café')],
])('a title in undeclared %s is understood', async (_, title) => {
  const output = await through('/other', bytesOf(pageWith(`<title>${title.toString('latin1')}</title>`)))
  expect(read(output, 'windows-1252').values('og:title')).toEqual(['café'])
})

describe('charSet', () => {
  const page = pageWith('<title>a</title>', '<p>café</p>')

  test.each([
    ['is written where the header agrees', page, 'text/html; charset=utf-8', ['utf-8']],
    ['is written where the whole page is valid in it', page, 'text/html', ['utf-8']],
    ['is not repeated', pageWith('<meta charset="UTF-8"><title>a</title>'), 'text/html', ['UTF-8']],
    ['is not written against the header', page, 'text/html; charset=windows-1252', []],
    ['is not written against a meta', pageWith('<meta charset="gbk"><title>a</title>'), 'text/html', ['gbk']],
    ['is not written against the bytes', bytesOf(page), 'text/html', []],
  ])('%s', async (_, source, type, declared) => {
    const output = await through('/declared', source, type)
    expect(read(output).tags.flatMap(({ attributes }) => attributes.charset ?? [])).toEqual(declared)
    expect(String(await through('/declared', output, type))).toBe(String(output))
  })
})
