import { metaTag } from '../tag.ts'
import {
  ADDRESS,
  choice,
  type Field,
  group,
  meta,
  metas,
  NUMBER,
  section,
  TEXT,
  TIME,
  title,
} from './field.ts'

const TYPES = choice(
  ...'website article book profile product'.split(' '),
  ...'song album playlist radio_station'.split(' ').map((kind) => `music.${kind}`),
  ...'movie episode tv_show other'.split(' ').map((kind) => `video.${kind}`),
)

/** A field that several types share, written in the namespace of the page's type, or else in the first. */
function byType(namespaces: string[], fieldIn: (namespace: string) => Field): Field {
  const fields = namespaces.map(fieldIn)
  return (value, writer) => {
    const own = fields[namespaces.indexOf(writer.openGraphType.split('.')[0] as string)] ?? fields[0]
    for (const field of value === null ? fields : [own]) field?.(value, writer)
  }
}

const MEDIA = { secureUrl: ADDRESS, type: TEXT }
const VISUAL = { ...MEDIA, width: NUMBER, height: NUMBER }
const TRACK = { disc: NUMBER, track: NUMBER }

export const openGraph = section(
  {
    determiner: meta('og:determiner', choice('a', 'an', 'the', 'auto', '')),
    title: title('meta:og:title', (text) => metaTag('og:title', text)),
    description: meta('og:description'),
    url: meta('og:url', ADDRESS),
    siteName: meta('og:site_name'),
    locale: meta('og:locale'),
    countryName: meta('og:country_name'),
    ttl: meta('og:ttl', NUMBER),
    images: group('og:image', { ...VISUAL, alt: TEXT }),
    videos: group('og:video', VISUAL),
    audio: group('og:audio', MEDIA),
    emails: metas('og:email'),
    phoneNumbers: metas('og:phone_number'),
    faxNumbers: metas('og:fax_number'),
    alternateLocale: metas('og:locale:alternate'),
    type: meta('og:type', TYPES),
    publishedTime: meta('article:published_time', TIME),
    modifiedTime: meta('article:modified_time', TIME),
    expirationTime: meta('article:expiration_time', TIME),
    isbn: meta('book:isbn'),
    firstName: meta('profile:first_name'),
    lastName: meta('profile:last_name'),
    username: meta('profile:username'),
    gender: meta('profile:gender'),
    actors: group('video:actor', { role: TEXT }),
    directors: metas('video:director', ADDRESS),
    writers: metas('video:writer', ADDRESS),
    duration: byType(['video', 'music'], (namespace) => meta(`${namespace}:duration`, NUMBER)),
    albums: group('music:album', TRACK),
    songs: group('music:song', TRACK),
    musicians: metas('music:musician', ADDRESS),
    creators: metas('music:creator', ADDRESS),
    releaseDate: byType(['book', 'music', 'video'], (namespace) => meta(`${namespace}:release_date`, TIME)),
    authors: byType(['article', 'book'], (namespace) => metas(`${namespace}:author`, ADDRESS)),
    section: meta('article:section'),
    tags: byType(['article', 'book', 'video'], (namespace) => metas(`${namespace}:tag`)),
    series: meta('video:series', ADDRESS),
  },
  'og article book profile music video'.split(' ').map((namespace) => `meta:${namespace}:*`),
)
