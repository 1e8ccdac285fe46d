// The results as a Markdown table, which reads in a terminal and goes into docs/performance.md as it is.
import { cpus, totalmem } from 'node:os';
import { isMet, rounded, type Result } from './suite';

export const figureOf = ({ figure, unit }: Result): string => `${rounded(figure)}${unit}`;
export const targetOf = ({ bound, target, unit }: Result): string =>
  target === undefined ? '' : `${bound} ${rounded(target)}${unit}`;

export function report(results: Result[]): string {
  const header = ['What', 'Target', 'Figure', 'Verdict', 'From: median (p95)'];
  const rows = results.map((result) => [
    result.label,
    targetOf(result),
    figureOf(result),
    result.target === undefined ? '' : isMet(result) ? 'met' : 'MISSED',
    result.detail,
  ]);
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' | ')} |`;
  const machine = `${cpus().length} × ${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB, Node.js ${process.versions.node}`;
  return [
    ...[header, widths.map((width) => '-'.repeat(width)), ...rows].map(line),
    '',
    `${results.filter(isMet).length} of ${results.filter(targetOf).length} met, on ${machine}.`,
  ].join('\n');
}
