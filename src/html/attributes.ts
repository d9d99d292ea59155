import { decodeReferences } from './character-references.ts'

const TAG_NAME = /^<[^\t\n\f\r />]*/
const ATTRIBUTE =
  /[\t\n\f\r /]*([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|([^\t\n\f\r >]*)))?/y

export interface AttributeMatch {
  name: string
  /** As written: character references are not decoded. */
  value: string
  start: number
  end: number
}

/** The attributes of one whole start tag, with their offsets in it. */
export function matchAttributes(startTag: string): AttributeMatch[] {
  const matches: AttributeMatch[] = []
  ATTRIBUTE.lastIndex = TAG_NAME.exec(startTag)?.[0].length ?? 0
  for (let match = ATTRIBUTE.exec(startTag); match; match = ATTRIBUTE.exec(startTag)) {
    const name = (match[1] as string).toLowerCase()
    matches.push({
      name,
      value: match[2] ?? match[3] ?? match[4] ?? '',
      start: match.index,
      end: ATTRIBUTE.lastIndex,
    })
  }
  return matches
}

/** The decoded attributes of one whole start tag. Of two with the same name, the first counts. */
export function parseAttributes(startTag: string): Record<string, string> {
  const attributes: Record<string, string> = {}
  for (const { name, value } of matchAttributes(startTag)) {
    if (!Object.hasOwn(attributes, name)) attributes[name] = decodeReferences(value, true)
  }
  return attributes
}
