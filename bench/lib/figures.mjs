export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Two digits at least, and no decimals from 10 on. */
export function figure(value) {
  if (typeof value !== 'number') return value ?? '–';
  return value.toLocaleString('en', value < 9.95 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 0 });
}

/** In Markdown. */
export function table(headings, rows) {
  const alignments = headings.map((_, i) => (rows.some((row) => typeof row[i] === 'number') ? '--:' : '---'));
  return [headings, alignments, ...rows.map((row) => row.map(figure))]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** Of this process so far, in milliseconds. Other programs disturb it less than they do the clock. */
export const processorTime = () => Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1000;
