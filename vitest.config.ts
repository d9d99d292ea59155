import { fileURLToPath } from 'node:url'
import { cloudflareTest } from '@cloudflare/vitest-plugin'
import { defineConfig } from 'vitest/config'
import { COMPATIBILITY_DATE } from './test/support/compatibility-date.ts'

const resolve = { alias: { edgehead: fileURLToPath(new URL('src/index.ts', import.meta.url)) } }
const timeouts = { testTimeout: 60_000, hookTimeout: 60_000 }

export default defineConfig({
  test: {
    projects: [
      {
        resolve,
        plugins: [cloudflareTest({ miniflare: { compatibilityDate: COMPATIBILITY_DATE } })],
        test: { name: 'workerd', include: ['test/workerd/**/*.test.ts'], ...timeouts },
      },
      {
        resolve,
        test: { name: 'node', include: ['test/**/*.test.ts'], exclude: ['test/workerd/**'], ...timeouts },
      },
    ],
  },
})
