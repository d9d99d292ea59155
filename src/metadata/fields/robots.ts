import { checkAt, isRecord } from '../checker.ts'
import { metaTag } from '../tag.ts'
import { choice, type Field, FLAG, gather, merged, NUMBER, part, TEXT, TIME } from './field.ts'

const SWITCHES =
  'index follow noarchive nosnippet noimageindex nocache notranslate indexifembedded nositelinkssearchbox'

const DIRECTIVES = {
  ...Object.fromEntries(SWITCHES.split(' ').map((name) => [name, FLAG])),
  unavailable_after: TIME,
  'max-video-preview': NUMBER,
  'max-image-preview': choice('none', 'standard', 'large'),
  'max-snippet': NUMBER,
}

function spellDirective([name, value]: [string, string]): string[] {
  if (value === 'false') return name === 'index' || name === 'follow' ? [`no${name}`] : []
  return [value === 'true' ? name : `${name}:${value}`]
}

function directives(name: string): Field {
  const asText = part(name, { ...TEXT, expected: 'a string or an object' })
  const asObject = gather(DIRECTIVES, [], (values, writer) => {
    const content = Object.entries(values).flatMap(spellDirective).join(', ')
    if (content) writer.add(metaTag(name, content))
  })
  return merged(`meta:${name}`, (value, writer) => (isRecord(value) ? asObject : asText)(value, writer))
}

const forAll = directives('robots')
const forGoogle = directives('googlebot')

export const robots: Field = (value, writer) => {
  if (!isRecord(value)) {
    if (value !== '') forGoogle(null, writer)
    return forAll(value, writer)
  }
  const { googleBot, ...general } = value
  forAll(general, writer)
  if (googleBot !== undefined) checkAt('googleBot', googleBot, forGoogle, writer)
  // The strictest directive wins, so the origin's word to Google would overrule the one that was just set.
  else if (general.index !== undefined) writer.remove('origin:meta:googlebot')
}
