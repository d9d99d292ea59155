import { type Identity, type Kind, matchesKey } from '../metadata/identity.ts'
import { metaNames, statementOf, type Tag } from '../metadata/tag.ts'
import { ORIGIN_RANK, type RankedStatement } from './layers.ts'

/** A tag of the origin's, with its URL made public. */
export interface OriginTag {
  tag: Tag
  identities: Identity[]
  inHead: boolean
}

/** The tags that have won one key. */
export interface Slot {
  kind: Kind
  tags: Tag[]
  rank: number
  source: 'origin' | 'config' | 'derived'
}

/** An empty tag, or `og:image:width` without an image, leaves a gap that a default may fill. */
function saysSomething(key: string, tag: Tag): boolean {
  if (statementOf(tag).trim() === '') return false
  const isMedia = /^meta:(og:(image|video|audio)|twitter:image)$/.test(key)
  return !isMedia || metaNames(tag).some((name) => /^\w+:\w+(:(url|secure_url|src))?$/.test(name))
}

/** Who has the last word on each key, once the layers and the origin's tags have been laid over each other. */
export class Head {
  readonly slots = new Map<string, Slot>()
  #removals: { pattern: string; rank: number }[] = []

  constructor(statements: RankedStatement[], origin: OriginTag[]) {
    for (const statement of statements) if (statement.rank < ORIGIN_RANK) this.#apply(statement, statements)
    this.#applyOrigin(origin)
    for (const statement of statements) if (statement.rank > ORIGIN_RANK) this.#apply(statement, statements)
  }

  /** Whether a layer of this rank or a higher one has removed the key. */
  isRemoved(key: string, rank: number): boolean {
    return this.#removals.some((removal) => removal.rank >= rank && matchesKey(removal.pattern, key))
  }

  /** Whether a layer has removed the origin's tags of this key. */
  dropsOrigin(key: string): boolean {
    return (
      this.#removals.length > 0 &&
      (this.isRemoved(key, ORIGIN_RANK) || this.isRemoved(`origin:${key}`, ORIGIN_RANK))
    )
  }

  valueOf(key: string): string | undefined {
    const tag = this.slots.get(key)?.tags.find((each) => saysSomething(key, each))
    return tag && statementOf(tag)
  }

  #apply({ claims, removals, rank }: RankedStatement, all: RankedStatement[]): void {
    for (const pattern of removals) {
      this.#removals.push({ pattern, rank })
      for (const [key, { source }] of this.slots)
        if (pattern === `${source}:${key}` || matchesKey(pattern, key)) this.slots.delete(key)
    }
    for (const [key, { kind, tags, field }] of claims) {
      // A field that a stronger layer clears must not displace the origin's tags on its way.
      if (!all.some((other) => other.rank > rank && other.removals.includes(`field:${field}`)))
        this.slots.set(key, { kind, tags, rank, source: 'config' })
    }
  }

  #applyOrigin(origin: OriginTag[]): void {
    const found = new Map<string, Slot>()
    for (const { tag, identities } of origin) {
      for (const { key, kind } of identities) {
        const slot = found.get(key)
        if (!slot) found.set(key, { kind, tags: [tag], rank: ORIGIN_RANK, source: 'origin' })
        else if (kind !== 'only') slot.tags.push(tag)
        else if (!saysSomething(key, slot.tags[0] as Tag)) slot.tags = [tag]
      }
    }
    for (const [key, slot] of found)
      if (slot.tags.some((tag) => saysSomething(key, tag))) this.slots.set(key, slot)
  }
}
