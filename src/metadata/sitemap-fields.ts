import { oneOf, satisfying } from './checker.ts'

/** The checks of what a page's metadata and a sitemap entry have in common. */
export const SITEMAP_FIELDS = {
  lastModified: satisfying(
    'a date or a string',
    (value) => value === null || value instanceof Date || typeof value === 'string',
  ),
  changeFrequency: oneOf('always', 'hourly', 'daily', 'weekly', 'monthly', 'yearly', 'never'),
  priority: satisfying(
    'a number from 0 to 1',
    (value) => typeof value === 'number' && value >= 0 && value <= 1,
  ),
}
