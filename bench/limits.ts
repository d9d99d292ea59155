import { Readable } from 'node:stream'
import { startOrigin } from '../test/support/http.ts'
import { startMetered } from './process-meter.ts'
import { median, printTable } from './statistics.ts'

const START = '<!doctype html><head>'
const BODY = `${START}<title>a</title></head><body>`
const MEGABYTES = [2, 20, 200]

/** Each page is its start, and then its filler again and again. */
const PAGES = {
  'An ordinary page': [BODY, '<p class="a">Some text, and <a href="/b">a link</a>.</p>\n'],
  'An endless head': [START, '<script>track()</script>\n'],
  'Endless metas (100,000 in 2.6 MB)': [START, '<meta name="a" content="b">'],
  'Links with 14,000 relations each': [BODY, `<link rel="${'x icon '.repeat(7000)}">`],
  'An endless comment': [`${START}<!--`, '- -> '],
  'An endless attribute in the head': [`${START}<meta content="`, 'a>'],
  'An endless attribute in the body': [`${BODY}<meta name="description" content="`, 'a>'],
  'Endless twins in the body': [BODY, '<title>a</title><p>Some text between them.</p>'],
  'Stray end tags, deeply nested': [BODY + '<span>'.repeat(500), '</b>'],
}

const origin = await startOrigin(({ url }, response) => {
  const [index, megabytes] = url.split('/').at(-1).split('-').map(Number)
  const [start, filler] = Object.values(PAGES)[index]
  const block = Buffer.from(filler.repeat(50_000 / filler.length))
  response.writeHead(200, { 'content-type': 'text/html' }).write(start)
  Readable.from(Array(megabytes * 20).fill(block)).pipe(response)
})
const start = () =>
  startMetered({ file: `${import.meta.dirname}/workers/edgehead.ts` }, { bindings: { ORIGIN: origin.url } })

async function cpuOf(worker, path, times) {
  const samples = []
  for (let i = 0; i < times; i++) {
    const before = worker.cpu()
    await worker.load(path)
    samples.push(worker.cpu() - before)
  }
  return median(samples)
}

const rows = []
for (const [index, name] of Object.keys(PAGES).entries()) {
  const worker = await start()
  const row = [name]
  for (const megabytes of MEGABYTES) {
    const cpu = await cpuOf(worker, `/pages/${index}-${megabytes}`, megabytes < 200 ? 5 : 1)
    row.push(`${cpu.toFixed(0)} ms, ${worker.memory().peak.toFixed(0)} MB`)
  }
  rows.push(row)
  await worker.stop()
}
printTable(
  "CPU time for one page, and the process's peak memory",
  ['Page', ...MEGABYTES.map((size) => `${size} MB`)],
  rows,
)

const worker = await start()
const paths = []
for (const length of [160, 1600, 15_000])
  paths.push([length, (await cpuOf(worker, `${'/%C3%A9%'.repeat(length / 8)}/0-0`, 201)).toFixed(2)])
printTable('CPU time by the length of the path', ['Bytes', 'ms'], paths)
await Promise.all([worker.stop(), origin.stop()])
