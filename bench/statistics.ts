const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)]

export const median = (values) => quantile(values, 0.5)

/** The median, with the first and third quartile. */
export const spread = (values, digits = 2) =>
  `${median(values).toFixed(digits)} (${quantile(values, 0.25).toFixed(digits)}–${quantile(values, 0.75).toFixed(digits)})`

/** Round by round, so that a slow moment of the machine hits both sides. */
export const ratios = (values, baseline) => values.map((value, round) => value / baseline[round])

export const shuffled = (items) =>
  items
    .map((item) => ({ item, place: Math.random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item)

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)
  console.log(`\n### ${title}\n\n${lines.join('\n')}`)
}
