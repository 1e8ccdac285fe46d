// One bar for each target: how much of its allowance the figure takes, on a logarithmic scale.
import { figureOf, targetOf } from './report';
import { isMet, type Result } from './suite';

const [LABELS, PLOT, FIGURES, ROW, TOP] = [430, 300, 170, 20, 56];
const TICKS = [1 / 8, 1 / 4, 1 / 2, 1, 2, 4];

const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** Where a share of the allowance lies. The scale runs from 1/16 to 4, and what is beyond stops at its end. */
const xOf = (share: number): number =>
  Math.round(LABELS + (PLOT * Math.min(Math.max(Math.log2(share) + 4, 0.05), 6)) / 6);

function bar(result: Result, index: number): string {
  const { figure, bound, target = NaN } = result;
  const y = TOP + index * ROW;
  const width = xOf(bound === 'at least' ? target / figure : figure / target) - LABELS;
  return [
    `<text x="${LABELS - 8}" y="${y + 14}" text-anchor="end">${escaped(result.label)}</text>`,
    `<rect x="${LABELS}" y="${y + 4}" width="${width}" height="12" fill="${isMet(result) ? '#2b7bba' : '#d9600f'}"/>`,
    `<text x="${LABELS + PLOT + 8}" y="${y + 14}">${figureOf(result)} (${targetOf(result)})</text>`,
  ].join('');
}

export function chart(all: Result[]): string {
  const results = all.filter(targetOf);
  const [width, height] = [LABELS + PLOT + FIGURES, TOP + results.length * ROW + 12];
  const title = 'Each figure as a share of what its target allows. A bar that passes 100% is a miss.';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="12">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<text x="${width / 2}" y="22" text-anchor="middle" font-weight="bold">${title}</text>`,
    ...results.map(bar),
    ...TICKS.map(
      (share) =>
        `<text x="${xOf(share)}" y="${TOP - 8}" text-anchor="middle">${share * 100}%</text>` +
        `<path d="M${xOf(share)} ${TOP - 2}V${height - 10}" stroke="#000" opacity="${share === 1 ? 1 : 0.12}"/>`,
    ),
    '</svg>\n',
  ].join('\n');
}
