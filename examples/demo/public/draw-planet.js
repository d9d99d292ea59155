const band = (y, height, colour) =>
  `<path d="M-50 ${y}q50 12 100 0v${height}q-50 12-100 0z" fill="${colour}"/>`
const spot = (x, y, width, height, colour) =>
  `<ellipse cx="${x}" cy="${y}" rx="${width}" ry="${height}" fill="${colour}"/>`
const stroke = (path, width, colour) =>
  `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`

const LOOKS = {
  mercury: {
    colour: '#b3aca6',
    marks: [
      spot(-16, -14, 9, 9, '#918a86'),
      spot(12, 8, 6, 6, '#918a86'),
      spot(-10, 20, 4, 4, '#918a86'),
      spot(12, -24, 4, 4, '#918a86'),
    ],
  },
  venus: { colour: '#efc27b', marks: [stroke('M-40-20H8M-14-2H40M-40 18H0', 9, '#f9e0ae')] },
  earth: {
    colour: '#3f8fe0',
    marks: [
      stroke('M-30-22l16-2-8 14 12 10-4 20M18-26l14 10-14 8 8 16', 14, '#5fc48b'),
      stroke('M-6-30H8M-2 26H16M-38 4h10', 4, '#f4f8ff'),
    ],
  },
  mars: {
    colour: '#e2714a',
    marks: [stroke('M-28-4l16 6 16-6M8 20l14-4', 9, '#bb5236'), spot(0, -40, 18, 9, '#fbeee6')],
  },
  jupiter: {
    colour: '#ecd3ad',
    marks: [
      band(-36, 7, '#d4a577'),
      band(-20, 10, '#c07f52'),
      band(0, 9, '#c98d5e'),
      band(21, 6, '#d4a577'),
      spot(-10, 17, 10, 6, '#c9503a'),
    ],
  },
  saturn: {
    colour: '#ecc987',
    marks: [band(-32, 8, '#d9ad68'), band(-14, 9, '#f6e0b0'), band(16, 8, '#d9ad68')],
    ring: '#c4a274',
  },
  uranus: { colour: '#93dbe0', marks: [spot(-30, 0, 20, 34, '#bdeef0')] },
  neptune: {
    colour: '#4a6cf0',
    marks: [band(-28, 8, '#6a8bf7'), band(12, 7, '#6a8bf7'), spot(-12, -2, 9, 5, '#3048bd')],
  },
  pluto: { colour: '#b99a80', marks: [spot(-2, 10, 13, 16, '#f1e4d2'), spot(12, 8, 12, 12, '#f1e4d2')] },
}

/** A planet as SVG source. */
export function drawPlanet(slug) {
  const { colour, marks, ring } = LOOKS[slug]
  const halfRing = (sweep) => (ring ? stroke(`M-66 0a66 17 0 0 ${sweep} 132 0`, 8, ring) : '')
  return `<svg class="planet" viewBox="-56 -56 112 112" aria-hidden="true">
    <clipPath id="disc-${slug}"><circle r="40"/></clipPath>
    <g transform="rotate(-16) scale(${ring ? 0.82 : 1})">
      ${halfRing(1)}
      <g clip-path="url(#disc-${slug})">
        <circle r="41" fill="${colour}"/>${marks.join('')}
        <circle cx="-11" cy="-11" r="62" fill="none" stroke="#141833" stroke-opacity=".24" stroke-width="36"/>
      </g>
      ${halfRing(0)}
    </g>
  </svg>`
}
