import { gzipSync } from 'node:zlib'
import { bundle } from '../test/support/worker.ts'

const BUDGET = 40_000

const minified = await bundle(
  { contents: "export * from 'edgehead'" },
  { minify: true, external: ['hono', 'hono/*'] },
)
const size = gzipSync(minified, { level: 9 }).length
console.log(
  `The main entry is ${size} bytes minified and gzipped (${Buffer.byteLength(minified)} minified). Its budget is ${BUDGET}.`,
)
if (size > BUDGET) process.exitCode = 1
