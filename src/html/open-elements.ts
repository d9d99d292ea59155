import {
  DOCUMENT_PART,
  FORMATTING,
  LEAVES_FOREIGN_CONTENT,
  MATH_INTEGRATION_POINT,
  nameOf,
  RAW_TEXT,
  SCOPE_BOUNDARY,
  SPECIAL,
  SVG_INTEGRATION_POINT,
  TABLE_PART,
  traitsOf,
  VOID,
} from './tag-names.ts'

const HTML = 0
/** An SVG or MathML element whose children are HTML. */
const INTEGRATION_POINT = 1
const SVG = 2
const MATH = 3

const [ANNOTATION, BR, FONT, MATH_ROOT, PARAGRAPH, SVG_ROOT, TEMPLATE] =
  'annotation-xml br font math p svg template'.split(' ').map(nameOf)

/** Chromium and WebKit stop nesting at this depth too. */
const MAX_DEPTH = 512

type AttributeReader = () => Record<string, string>

/**
 * As much of the stack of open elements (HTML standard, § 13.2.4.3) as it takes to tell whether a tag is
 * HTML or SVG, and whether it lies in a template.
 */
export class OpenElements {
  #names: number[] = []
  #kinds: number[] = []
  #templates = 0
  /** Nesting grew too deep to follow, so nothing more can be said about any tag. */
  isLost = false

  get isInTemplate(): boolean {
    return this.#templates > 0
  }

  /** Whether a start tag here makes an SVG or MathML element. */
  get isInForeignContent(): boolean {
    return this.#currentKind >= SVG
  }

  get allowsCdata(): boolean {
    return this.#currentKind !== HTML
  }

  get #currentKind(): number {
    const depth = this.#kinds.length
    return depth > 0 ? (this.#kinds[depth - 1] as number) : HTML
  }

  /** Takes a start tag, and tells whether it makes an element in the HTML namespace or begins an `svg` or `math`. */
  open(name: number, traits: number, selfClosing: boolean, attributes: AttributeReader): boolean {
    const parent = this.#currentKind
    if (parent >= SVG) {
      if (!(traits & LEAVES_FOREIGN_CONTENT) && !(name === FONT && isPresentational(attributes()))) {
        if (!selfClosing) this.#push(name, foreignKind(parent, name, traits, attributes))
        return false
      }
      this.#leaveForeignContent()
    }
    if (name === SVG_ROOT || name === MATH_ROOT) {
      if (!selfClosing) this.#push(name, name === SVG_ROOT ? SVG : MATH)
    } else if (!(traits & (VOID | RAW_TEXT | DOCUMENT_PART))) {
      this.#push(name, HTML)
      if (name === TEMPLATE) this.#templates++
    }
    return true
  }

  close(name: number): void {
    const names = this.#names
    const kinds = this.#kinds
    if (name === BR || name === PARAGRAPH) this.#leaveForeignContent()

    let depth = names.length - 1
    // Covers a well-nested end tag, and § 13.2.6.5: foreign elements close whatever lies in them.
    while (depth >= 0 && names[depth] !== name && kinds[depth] !== HTML) depth--
    if (depth < 0) return
    const closesAtOnce = names[depth] === name && (kinds[depth] !== HTML || depth === names.length - 1)
    if (!closesAtOnce) depth = this.#findInScope(name)
    if (depth >= 0) this.#popTo(depth)
  }

  #findInScope(name: number): number {
    const traits = traitsOf(name)
    const crossesCells = name === TEMPLATE || traits & TABLE_PART
    const barriers = traits & (SPECIAL | FORMATTING) ? SCOPE_BOUNDARY : SCOPE_BOUNDARY | SPECIAL
    for (let depth = this.#names.length - 1; depth >= 0; depth--) {
      const open = this.#names[depth] as number
      const kind = this.#kinds[depth]
      if (kind === HTML && open === name) return depth
      if (kind === HTML && open === TEMPLATE) break
      if (!crossesCells && (kind === HTML ? traitsOf(open) & barriers : kind === INTEGRATION_POINT)) break
    }
    return -1
  }

  #leaveForeignContent(): void {
    while (this.isInForeignContent) this.#popTo(this.#names.length - 1)
  }

  #push(name: number, kind: number): void {
    if (this.#names.length === MAX_DEPTH) {
      // Omitted end tags (`<p>`, `<option>`) pile up here, and are safe to forget outside SVG and templates.
      this.isLost ||= this.isInTemplate || this.#kinds.some((open) => open !== HTML)
      this.#popTo(0)
    }
    this.#names.push(name)
    this.#kinds.push(kind)
  }

  #popTo(depth: number): void {
    while (this.#names.length > depth) {
      const kind = this.#kinds.pop()
      if (this.#names.pop() === TEMPLATE && kind === HTML) this.#templates--
    }
  }
}

const isPresentational = (attributes: Record<string, string>) =>
  'color' in attributes || 'face' in attributes || 'size' in attributes

function foreignKind(parent: number, name: number, traits: number, attributes: AttributeReader): number {
  if (traits & (parent === SVG ? SVG_INTEGRATION_POINT : MATH_INTEGRATION_POINT)) return INTEGRATION_POINT
  if (parent === MATH && name === ANNOTATION) {
    return /^(text\/html|application\/xhtml\+xml)$/i.test(attributes().encoding ?? '')
      ? INTEGRATION_POINT
      : MATH
  }
  return name === SVG_ROOT ? SVG : parent
}
