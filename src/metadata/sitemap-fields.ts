import { oneOf, satisfying } from './checker.ts'

const FREQUENCIES = ['always', 'hourly', 'daily', 'weekly', 'monthly', 'yearly', 'never']

export const isFrequency = (value: unknown): value is string => FREQUENCIES.includes(value as string)

export const isPriority = (value: unknown): value is number =>
  typeof value === 'number' && value >= 0 && value <= 1

/** The checks of what a page's metadata and a sitemap entry have in common. */
export const SITEMAP_FIELDS = {
  // Judged when the sitemap is made, where the warning can name the URL.
  lastModified() {},
  changeFrequency: oneOf(...FREQUENCIES, null),
  priority: satisfying('a number from 0 to 1', (value) => value === null || isPriority(value)),
}
