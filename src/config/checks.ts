import { type Check, Checker, checkAt, isRecord, satisfying } from '../metadata/checker.ts'
import { isSimplePattern, parsePattern } from './pattern.ts'

export const isFunction = (value: unknown) => typeof value === 'function'
export const isText = (value: unknown) => typeof value === 'string' && value.trim() !== ''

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

export const pattern: Check = (value, checker) => {
  if (typeof value !== 'string') return checker.expected(value, 'a route pattern')
  try {
    if (!isSimplePattern(value)) parsePattern(value)
  } catch (error) {
    checker.refuse(`is not a valid pattern: ${(error as Error).message}`)
  }
}

export const address = satisfying('a path or a URL', (value) => isText(value) || value instanceof URL)

export const aFunction = satisfying('a function', isFunction)

export const numberFrom = (least: number, most: number): Check =>
  satisfying(
    `a number from ${least} to ${most}`,
    (value) => typeof value === 'number' && value >= least && value <= most,
  )

/** An object whose keys are the user's own. `checkFor` gives the check of each entry. */
export const record =
  (checkFor: (key: string) => Check): Check =>
  (value, checker) => {
    if (!isRecord(value)) return checker.expected(value, 'an object')
    for (const key of Object.keys(value))
      if (value[key] !== undefined) checkAt(key, value[key], checkFor(key), checker)
  }
