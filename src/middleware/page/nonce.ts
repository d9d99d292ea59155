import type { Context } from 'hono'
import { isJsonLd, linkRelations, type Tag } from '../../metadata/tag.ts'

export const isStyle = (tag: Tag): boolean =>
  tag.element === 'style' || (tag.element === 'link' && linkRelations(tag).includes('stylesheet'))

const isScript = (tag: Tag) =>
  tag.element === 'script'
    ? !isJsonLd(tag.attributes)
    : tag.element === 'link' && linkRelations(tag).includes('modulepreload')

export const needsNonce = (tag: Tag): boolean => isScript(tag) || isStyle(tag)

function nonceIn(policy: string, kind: 'script' | 'style'): string | undefined {
  const directives = policy.split(/[;,]/).map((directive) => directive.trim())
  for (const name of [`${kind}-src-elem`, `${kind}-src`, 'default-src']) {
    const named = directives.filter((directive) => directive.split(/\s/, 1)[0]?.toLowerCase() === name)
    const nonce = /'nonce-([\w+/=-]+)'/i.exec(named.join(' '))?.[1]
    if (nonce) return nonce
  }
  return undefined
}

/** Gives a script or style of the config the nonce that the response's policy, or Hono's `secureHeaders`, asks for. */
export function addNonce(tag: Tag, c: Context): void {
  const kind = isScript(tag) ? 'script' : 'style'
  const { headers } = c.res
  // Mounted in front of us, `secureHeaders` has its nonce already, and will write over the response's policy.
  const nonce: unknown =
    c.get('secureHeadersNonce') ??
    nonceIn(headers.get('content-security-policy') ?? '', kind) ??
    nonceIn(headers.get('content-security-policy-report-only') ?? '', kind)
  if (typeof nonce === 'string') tag.attributes.nonce ??= nonce
}
