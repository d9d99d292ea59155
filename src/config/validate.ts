import {
  type Check,
  Checker,
  checkAt,
  isRecord,
  oneOf,
  oneOrMany,
  satisfying,
  shape,
} from '../metadata/checker.ts'
import { SITEMAP_FIELDS } from '../metadata/sitemap-fields.ts'
import { TagWriter } from '../metadata/tag-writer.ts'
import { writeMetadata } from '../metadata/write-metadata.ts'
import { isPlainPath, parsePattern } from './pattern.ts'
import type { AnyConfig } from './settings.ts'

const isFunction = (value: unknown) => typeof value === 'function'
const isText = (value: unknown) => typeof value === 'string' && value.trim() !== ''

export function throwTypeError(message: string): never {
  throw new TypeError(message)
}

/** Throws an error that names the field, what is wrong with it and what is expected. */
export function assertValid(value: unknown, check: Check, ...path: string[]): void {
  const checker = new Checker(throwTypeError)
  checker.path = path
  check(value, checker)
}

export function isWebRoot(value: unknown): boolean {
  if (!(typeof value === 'string' || value instanceof URL) || !URL.canParse(value)) return false
  const { protocol, username, password, search, hash } = new URL(value)
  return /^https?:$/.test(protocol) && !(username || password || search || hash)
}

/** The longest delay that a timer takes. */
export const MAX_MILLISECONDS = 2 ** 31 - 1

export const milliseconds = satisfying(
  `a number of milliseconds from 1 to ${MAX_MILLISECONDS}`,
  (value) => typeof value === 'number' && value >= 1 && value <= MAX_MILLISECONDS,
)

const pattern: Check = (value, checker) => {
  if (typeof value !== 'string') return checker.expected(value, 'a route pattern')
  try {
    if (!isPlainPath(value)) parsePattern(value)
  } catch (error) {
    checker.refuse(`is not a valid pattern: ${(error as Error).message}`)
  }
}

const metadata: Check = (value, checker) => writeMetadata(value, checker.path, new TagWriter(throwTypeError))

const routes: Check = (value, checker) => {
  if (!isRecord(value)) return checker.expected(value, 'an object with a pattern for each key')
  const writer = new TagWriter(throwTypeError)
  for (const key of Object.keys(value)) {
    const route = value[key]
    checker.path.push(key)
    pattern(key, checker)
    if (isRecord(route)) writeMetadata(route, checker.path, writer)
    else if (route !== false && !isFunction(route)) checker.expected(route, 'metadata, a function or false')
    checker.path.pop()
  }
}

export const address = satisfying('a path or a URL', (value) => isText(value) || value instanceof URL)
const entryFields = shape({ url: address, ...SITEMAP_FIELDS }, ['url'])

export const sitemapEntry: Check = (value, checker) =>
  (isRecord(value) ? entryFields : address)(value, checker)

export const sitemapConfig = shape({
  entries(value, checker) {
    if (Array.isArray(value)) oneOrMany(sitemapEntry)(value, checker)
    else if (!isFunction(value)) checker.expected(value, 'a list or a function')
  },
  exclude: oneOrMany(pattern),
})

const robotsPaths = oneOrMany(
  satisfying(
    'a path that starts with "/" or "*"',
    (value) => typeof value === 'string' && /^([/*]|$)/.test(value),
  ),
)

const robotsRules = oneOrMany(
  shape(
    {
      userAgent: oneOrMany(
        satisfying(
          '"*" or the token of a crawler, such as "Googlebot"',
          (value) => typeof value === 'string' && /^(\*|\w[\w ./-]*)$/.test(value),
        ),
      ),
      allow: robotsPaths,
      disallow: robotsPaths,
      crawlDelay: satisfying(
        'a number of seconds',
        (value) => Number.isFinite(value) && (value as number) >= 0,
      ),
      inherit: oneOf(true, false),
    },
    ['userAgent'],
  ),
)

export const robotsConfig = shape({ rules: robotsRules, preview: robotsRules })

const crawlFile =
  (fields: Check): Check =>
  (value, checker) => {
    if (isRecord(value)) fields(value, checker)
    else if (value !== false && !isFunction(value)) checker.expected(value, 'an object, a function or false')
  }

const baseUrl = satisfying('an http or https URL without a query, such as "https://shop.example"', isWebRoot)

const configFields = shape({
  baseUrl,
  defaults: metadata,
  routes,
  sitemap: crawlFile(sitemapConfig),
  robots: crawlFile(robotsConfig),
  environment: satisfying(
    'a name such as "production", or a function',
    (value) => isText(value) || isFunction(value),
  ),
  trailingSlash: oneOf('keep', 'always', 'never'),
  canonicalQuery: satisfying(
    'a list of parameter names',
    (value) => Array.isArray(value) && value.every(isText),
  ),
  timeout: milliseconds,
  maxHeadBytes: satisfying(
    'a whole number of bytes above 0',
    (value) => Number.isInteger(value) && (value as number) > 0,
  ),
  sweepBody: oneOf(true, false),
  onError: satisfying('a function', isFunction),
  onWarning: satisfying('a function', isFunction),
} satisfies Record<keyof AnyConfig, Check>)

export function validateConfig(config: unknown): asserts config is AnyConfig {
  assertValid(config, (value, checker) => {
    configFields(value, checker)
    checkAt('baseUrl', (value as Partial<AnyConfig>).baseUrl, baseUrl, checker)
  })
}
