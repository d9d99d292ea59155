const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d+)? ?(?:Z|UTC|([+-](?:0\d|1[0-3]|14(?!:?[^0:]))):?([0-5]\d)?)?)?$/i

/** A date as sitemaps spell it. Nothing for one that does not exist or can be read two ways, like 01/02/2026. */
export function toW3cDate(date: unknown): string | undefined {
  const text: string | null = date instanceof Date ? date.toJSON() : String(date).trim()
  const [, day, time, seconds = ':00', fraction = '', hours, minutes = '00'] =
    DATE_TIME.exec(text ?? '') ?? []
  if (!day || day.startsWith('0000')) return undefined
  // The parser takes 30 February for 2 March, so the date has to survive a round trip.
  const clock = `${day}T${time ?? '00:00'}${seconds}`
  if (!new Date(`${clock}Z`).toJSON()?.startsWith(clock)) return undefined
  return time ? `${clock}${fraction}${hours ? `${hours}:${minutes}` : 'Z'}` : day
}
