import { codePointOf, needsNoSemicolon } from './named-references.ts'

/**
 * Stands for the `&` of a named reference that is not in our table. It is written back as `&`, so the browser
 * decodes the reference in our tag as it did in the origin's. U+FDD0 is set aside for such internal use.
 */
const UNDECODED = '\ufdd0'
const UNDECODED_REFERENCE = /\ufdd0(?=[A-Za-z][A-Za-z\d]*;)/g

export const restoreUndecoded = (text: string): string => text.replace(UNDECODED_REFERENCE, '&')

/** What the numbers 128 to 159 mean in a reference: the characters of windows-1252. */
const C1_REPLACEMENTS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

const NEEDS_DECODING = /[&\r\0]/
const REFERENCE = /&(?:#(\d+|[xX][\da-fA-F]+);?|([A-Za-z][A-Za-z\d]*)([;=]?))|\r\n?|\0/g
const LONGEST_BARE_NAME = 6

function fromNumber(code: number): string {
  if (code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return '\ufffd'
  return C1_REPLACEMENTS[code - 128] ?? String.fromCodePoint(code)
}

function fromName(source: string, name: string, after: string, inAttribute: boolean): string {
  if (after === ';') {
    const code = codePointOf(name)
    return code ? String.fromCodePoint(code) : UNDECODED + source.slice(1)
  }
  // § 13.2.5.73: `?a&copy=1` in an attribute is a query, not a copyright sign.
  if (inAttribute && (after || !needsNoSemicolon(name))) return source
  for (let length = Math.min(name.length, LONGEST_BARE_NAME); length > 1; length--) {
    const prefix = name.slice(0, length)
    if (needsNoSemicolon(prefix)) return fromNumber(codePointOf(prefix) ?? 0) + source.slice(length + 1)
  }
  return source
}

/** Turns the source of an attribute value or a title into the text that a parser makes of it. */
export function decodeReferences(source: string, inAttribute: boolean): string {
  if (!NEEDS_DECODING.test(source)) return source
  return source.replace(REFERENCE, (match, digits?: string, name?: string, after?: string) => {
    if (digits) return fromNumber(Number(`0${digits}`))
    if (name) return fromName(match, name, after ?? '', inAttribute)
    return match === '\0' ? '\ufffd' : '\n'
  })
}
