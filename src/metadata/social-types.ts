import type { Address, Fields, OneOrMany, Title } from './types.ts'

type Media = { url: Address } & Fields<{ secureUrl: Address; type: string }>
type Video = Media & Fields<{ width: number | string; height: number | string }>
type Track = { url: Address } & Fields<{ disc: number; track: number }>
type Actor = { url: Address } & Fields<{ role: string }>
type Time = string | Date

export type SocialImage = Video & Fields<{ alt: string }>

export type OpenGraph = Fields<{
  type:
    | 'website'
    | 'article'
    | 'book'
    | 'profile'
    | 'product'
    | `music.${'song' | 'album' | 'playlist' | 'radio_station'}`
    | `video.${'movie' | 'episode' | 'tv_show' | 'other'}`
  /** @default the page's title, without its template */
  title: Title
  /** @default the page's description */
  description: string
  /** @default the canonical URL */
  url: Address
  siteName: string
  /** With an underscore, as in `en_US`. */
  locale: string
  alternateLocale: OneOrMany<string>
  /** @example { url: '/card.png', width: 1200, height: 630, alt: 'A blue mug' } */
  images: OneOrMany<Address | SocialImage>
  videos: OneOrMany<Address | Video>
  audio: OneOrMany<Address | Media>
  determiner: 'a' | 'an' | 'the' | 'auto' | ''
  emails: OneOrMany<string>
  phoneNumbers: OneOrMany<string>
  faxNumbers: OneOrMany<string>
  countryName: string
  ttl: number
  /** For `article`. */
  publishedTime: Time
  /** For `article`. */
  modifiedTime: Time
  /** For `article`. */
  expirationTime: Time
  /** For `article`. */
  section: string
  /** For `article` and `book`. */
  authors: OneOrMany<Address>
  /** For `article`, `book` and `video.*`. */
  tags: OneOrMany<string>
  /** For `book`. */
  isbn: string
  /** For `book`, `music.album` and `video.*`. */
  releaseDate: Time
  /** For `profile`. */
  firstName: string
  /** For `profile`. */
  lastName: string
  /** For `profile`. */
  username: string
  /** For `profile`. */
  gender: string
  /** In seconds, for `music.song` and `video.*`. */
  duration: number
  /** For `music.song`. */
  albums: OneOrMany<Address | Track>
  /** For `music.album` and `music.playlist`. */
  songs: OneOrMany<Address | Track>
  /** For `music.song` and `music.album`. */
  musicians: OneOrMany<Address>
  /** For `music.playlist` and `music.radio_station`. */
  creators: OneOrMany<Address>
  /** For `video.*`. */
  actors: OneOrMany<Address | Actor>
  /** For `video.*`. */
  directors: OneOrMany<Address>
  /** For `video.*`. */
  writers: OneOrMany<Address>
  /** For `video.episode`. */
  series: Address
}>

type ForEachStore<T> = Fields<{ iphone: T; ipad: T; googleplay: T }>

export type Twitter = Fields<{
  /** @default 'summary_large_image' with an image that is large enough, otherwise 'summary' */
  card: 'summary' | 'summary_large_image' | 'player' | 'app'
  site: string
  siteId: string
  creator: string
  creatorId: string
  /** @default the Open Graph title */
  title: Title
  /** @default the Open Graph description */
  description: string
  /** @default the first Open Graph image */
  images: OneOrMany<Address | SocialImage>
  /** For the `player` card. */
  players: OneOrMany<{ playerUrl: Address } & Fields<{ streamUrl: Address; width: number; height: number }>>
  /** For the `app` card. */
  app: Fields<{ name: string; id: ForEachStore<string | number>; url: ForEachStore<Address> }>
}>

type AppLink<T> = OneOrMany<Fields<T & { url: Address; appName: string; app_name: string }>>
type AppleLink = AppLink<{ appStoreId: string | number; app_store_id: string | number }>
type WindowsLink = AppLink<{ appId: string; app_id: string }>

/** Names are taken in camel case and in the snake case of Next.js. */
export type AppLinks = Fields<{
  ios: AppleLink
  iphone: AppleLink
  ipad: AppleLink
  android: AppLink<{ packageName: string; package: string; class: string }>
  windows: WindowsLink
  windowsPhone: WindowsLink
  windows_phone: WindowsLink
  windowsUniversal: WindowsLink
  windows_universal: WindowsLink
  web: OneOrMany<Fields<{ url: Address; shouldFallback: boolean; should_fallback: boolean }>>
}>
