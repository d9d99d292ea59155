import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { wrangler } from './wrangler.ts'

test.each([
  ['--config=wrangler.toml', ['ASSETS']],
  ['--env=production', ['ASSETS', 'ENVIRONMENT ("production")']],
  ['--env=staging', ['ASSETS', 'ENVIRONMENT ("staging")']],
  ['--config=examples/existing-site/wrangler.toml', []],
  ['--config=examples/page-metadata/wrangler.toml', ['ASSETS', 'DB', 'KV']],
  ['--config=examples/robots-per-environment/wrangler.toml', ['ORIGIN_URL']],
])('wrangler deploy --dry-run %s bundles edgehead and has its bindings', async (flag, bindings) => {
  const folder = mkdtempSync(join(tmpdir(), 'edgehead-deploy-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const { stdout } = await wrangler(['deploy', '--dry-run', `--outdir=${folder}`, flag])
  expect(readFileSync(join(folder, 'worker.js'), 'utf8')).toContain('function edgehead(')
  for (const binding of bindings) expect(stdout).toContain(`env.${binding}`)
})
