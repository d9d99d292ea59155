import { readdirSync } from 'node:fs'
import { join } from 'node:path'

/** The folder of third-party test data (docs/testing.md). Tests that need it are skipped without it. */
export const TEST_DATA = process.env.EDGEHEAD_TEST_DATA

export const dataPath = (...parts) => join(TEST_DATA ?? '', ...parts)

export const dataFiles = (folder) => (TEST_DATA ? readdirSync(dataPath(folder)).sort() : [])
