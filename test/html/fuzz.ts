// Compares the middleware with parse5 on generated pages: npm run fuzz -- [seconds] [seed]
import * as fc from 'fast-check'
import { pageProperties } from './page-properties.ts'
import { stopClock } from './rewriter.ts'

/** Short bodies try many shapes, and long ones many chunks. Each length gets about the same time. */
const RUNS_BY_LENGTH = new Map([
  [4, 200],
  [20, 60],
  [300, 6],
])

const [seconds = 60, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number)
if (!(seconds > 0) || !Number.isInteger(firstSeed)) {
  console.error('Usage: npm run fuzz -- [seconds] [seed]')
  process.exit(2)
}

stopClock()
console.log(`Fuzzing for ${seconds} s from seed ${firstSeed}`)
let pages = 0
for (let seed = firstSeed; performance.now() < seconds * 1000; seed++) {
  for (const [length, numRuns] of RUNS_BY_LENGTH) {
    for (const [name, property] of Object.entries(pageProperties(length))) {
      await fc.assert(property, { seed, numRuns }).catch((error) => {
        console.error(`Failed: ${name}\n${error.message}\n${error.cause}`)
        process.exit(1)
      })
      pages += numRuns
    }
  }
}
console.log(`${pages} pages, no difference`)
