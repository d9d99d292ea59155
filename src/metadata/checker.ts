export type PathStep = string | number

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof URL || value instanceof Date || value instanceof Promise || value instanceof Response)

export function formatPath(path: readonly PathStep[]): string {
  const steps = path.map((step) =>
    /^[A-Za-z_]\w*(\(\))?$/.test(`${step}`) ? `.${step}` : `[${JSON.stringify(step)}]`,
  )
  return steps.join('').replace(/^\./, '')
}

function show(value: unknown): string {
  if (value === undefined) return 'missing'
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value)
  if (typeof value === 'function') return 'a function'
  return Array.isArray(value) ? 'a list' : isRecord(value) ? 'an object' : String(value)
}

/** The known name that is a slip of the finger away: other case, or a letter or two swapped, lost or added. */
function closestName(name: string, known: readonly string[]): string | undefined {
  const distance = (other: string) => {
    const unmatched = [...other.toLowerCase()]
    let strays = 0
    for (const letter of name.toLowerCase()) {
      const at = unmatched.indexOf(letter)
      if (at < 0) strays++
      else unmatched.splice(at, 1)
    }
    return strays + unmatched.length
  }
  const [best] = known
    .filter((other) => other[0] === name[0]?.toLowerCase())
    .sort((a, b) => distance(a) - distance(b))
  return best && distance(best) <= 2 ? best : undefined
}

/** Keeps track of where in a user's object we are, so that each complaint can name the field. */
export class Checker {
  path: PathStep[] = []
  #report: (message: string) => void

  /** If `report` returns, the walk goes on without the faulty value. */
  constructor(report: (message: string) => void) {
    this.#report = report
  }

  refuse(problem: string): undefined {
    this.#report(`edgehead: ${formatPath(this.path) || 'the config'} ${problem}`)
    return undefined
  }

  expected(value: unknown, what: string): undefined {
    return this.refuse(`is ${show(value)}, but must be ${what}`)
  }

  unknownField(name: string, known: readonly string[]): void {
    const closest = closestName(name, known)
    this.path.push(name)
    this.refuse(
      `is not a known field. ${closest ? `Did you mean "${closest}"?` : `Expected one of: ${known.join(', ')}`}`,
    )
    this.path.pop()
  }
}

/** Checks a value that is not `undefined`, and may act on it. */
export type Check<C extends Checker = Checker> = (value: unknown, checker: C) => void

export function checkAt<C extends Checker>(
  step: PathStep,
  value: unknown,
  check: Check<C>,
  checker: C,
): void {
  checker.path.push(step)
  check(value, checker)
  checker.path.pop()
}

export const satisfying =
  (what: string, holds: (value: unknown) => unknown): Check =>
  (value, checker) => {
    if (!holds(value)) checker.expected(value, what)
  }

export const listChoices = (choices: readonly unknown[]): string => `one of ${choices.map(show).join(', ')}`

export const oneOf = (...choices: unknown[]): Check =>
  satisfying(listChoices(choices), (value) => choices.includes(value))

export const oneOrMany =
  <C extends Checker>(check: Check<C>): Check<C> =>
  (value, checker) => {
    if (!Array.isArray(value)) return check(value, checker)
    for (const [index, item] of value.entries()) checkAt(index, item, check, checker)
  }

/** An object with these fields and no others, visited in the order given here. */
export function shape<C extends Checker>(
  fields: Record<string, Check<C>>,
  required: string[] = [],
): Check<C> {
  const names = Object.keys(fields)
  const order = new Map(names.map((name, index) => [name, index]))
  return (value, checker) => {
    if (!isRecord(value)) return checker.expected(value, 'an object')
    const given: string[] = []
    for (const name of Object.keys(value)) {
      if (!order.has(name)) checker.unknownField(name, names)
      else if (value[name] !== undefined) given.push(name)
    }
    for (const name of required) {
      if (value[name] === undefined || value[name] === null) {
        return checkAt(name, undefined, () => checker.refuse('is required, but missing'), checker)
      }
    }
    given.sort((a, b) => (order.get(a) as number) - (order.get(b) as number))
    for (const name of given) checkAt(name, value[name], fields[name] as Check<C>, checker)
  }
}
