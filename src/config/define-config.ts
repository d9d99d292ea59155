import type { Metadata } from '../metadata/types.ts'
import type { Awaitable, Config, RouteContext, RouteResult } from './types.ts'

/** The dotted paths of the fields in `Given` that `Known` does not have. */
type Misspelt<Given, Known> = unknown extends Given
  ? never
  : Given extends string | number | boolean | null | undefined | URL | Date
    ? never
    : Given extends readonly (infer Item)[]
      ? Misspelt<Item, Known extends readonly (infer KnownItem)[] ? KnownItem : never>
      : {
          [Name in keyof Given & string]: MisspeltField<Name, Given[Name], FieldOf<Known, Name>>
        }[keyof Given & string]

type MisspeltField<Name extends string, Given, Known> = [Known] extends [never]
  ? Name
  : Name extends 'jsonLd' | 'script:ld+json'
    ? never
    : `${Name}.${Misspelt<Given, Known>}`

type FieldOf<Known, Name> = Known extends string | URL | readonly unknown[]
  ? never
  : Name extends keyof Known
    ? Known[Name]
    : never

/** TypeScript checks an object for unknown fields, but not what a function returns. This does. */
type Checked<Result> = unknown extends Result
  ? unknown
  : [Result] extends [RouteResult]
    ? [Misspelt<Result, Metadata>] extends [never]
      ? unknown
      : { 'has an unknown field': Misspelt<Result, Metadata> }
    : { 'has a field of the wrong type': true }

/** Gives each route the parameters of its own pattern. `Results` is what the functions among them return. */
export type Routes<Results, E> = {
  [Pattern in keyof Results]:
    | Metadata
    | false
    | ((
        context: RouteContext<Pattern & string, E>,
      ) => Results[Pattern] & Checked<Awaited<Results[Pattern]>> & Awaitable<RouteResult>)
}

/**
 * Types a config. `env` has the bindings that `wrangler types` wrote. To name them yourself, call it twice.
 * @example defineConfig({ baseUrl: 'https://shop.example' })
 * @example defineConfig<{ DB: D1Database }>()({ baseUrl: 'https://shop.example' })
 */
export function defineConfig<E = Cloudflare.Env, Results = Record<string, unknown>>(
  config: Config<E, Routes<Results, E>>,
): Config<E>
export function defineConfig<E>(): <Results = Record<string, unknown>>(
  config: Config<E, Routes<Results, E>>,
) => Config<E>
export function defineConfig(config?: unknown): unknown {
  return config ?? ((given: unknown) => given)
}
