// An .xlsx workbook's visible sheets, as text. read-excel-file reads the cells. It takes an error such as #N/A, and
// all but the first of merged cells, for empty ones, and an empty project or end means more access, so those are
// put right here.
import readXlsxFile from 'read-excel-file/universal';
import { AppError } from '@/lib/server/errors';
import { cleanCell } from './cells';
import { columnIndex, LAST_ROW, overLimit, unreadable, type Sheet } from './table';
import { unzip, zipUncompressed } from './zip';

/** The reader fills in the whole rectangle up to a sheet's last cell. */
const MAX_CELLS = 20_000_000;

const NOT_A_WORKBOOK = 'This file is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV.';

function* tags(xml: string, name: string): Generator<string> {
  for (const [tag] of xml.matchAll(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, 'g'))) yield tag;
}

function attribute(tag: string, name: string): string {
  return new RegExp(`[\\s:]${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1] ?? '';
}

/** Zero-based, from an address such as B7. */
function position(address = ''): { row: number; column: number } {
  const [, letters = 'A', digits = '1'] = /^([A-Z]{1,3})(\d+)$/.exec(address) ?? [];
  return { row: Number(digits) - 1, column: columnIndex(letters) };
}

function areaOf(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const tag of tags(xml, '(?:c|row)')) {
    const [, letters = '', digits = '0'] = /\sr\s*=\s*["']([^"'\d]*)([^"']*)/.exec(tag) ?? [];
    if (!/^[A-Z]{0,3}$/.test(letters) || !(Number(digits) <= LAST_ROW)) return Infinity;
    rows = Math.max(rows, Number(digits));
    if (!tag.endsWith('/>')) columns = Math.max(columns, columnIndex(letters) + 1);
  }
  // An empty row costs the reader about as much as ten cells.
  return rows * (columns + 10);
}

/** A date cell has no zone, and is stored in days, so it can be a hair short of its second. */
function cellText(value: unknown): string {
  if (!(value instanceof Date)) return value === null ? '' : cleanCell(String(value));
  const rounded = new Date(Math.round(value.getTime() / 1000) * 1000);
  return Number.isNaN(rounded.getTime()) ? '#VALUE!' : rounded.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
}

/** Cells that are merged downwards give their value to each of their rows. */
function fillMerged(grid: unknown[][], xml: string): void {
  let allowance = MAX_CELLS;
  for (const tag of tags(xml, 'mergeCell')) {
    const [from, to] = attribute(tag, 'ref').split(':');
    const { row, column } = position(from);
    const [first, ...below] = grid.slice(row, position(to).row + 1);
    if ((allowance -= below.length) < 0) throw unreadable(NOT_A_WORKBOOK);
    if (first && column < first.length) for (const cells of below) cells[column] = first[column];
  }
}

async function readSheets(bytes: Buffer): Promise<Sheet[]> {
  const files = unzip(bytes, /^xl\/.*\.(xml|rels)$/);
  const xmlOf = (path: string): string => files.get(path)?.toString() ?? '';
  const paths = new Map(
    [...tags(xmlOf('xl/_rels/workbook.xml.rels'), 'Relationship')]
      .filter((tag) => attribute(tag, 'Type').endsWith('/worksheet'))
      .map((tag) => [attribute(tag, 'Id'), `xl/${attribute(tag, 'Target').replace(/^\/xl\//, '')}`]),
  );

  let cells = 0;
  const visible: { number: number; xml: string }[] = [];
  for (const [index, tag] of [...tags(xmlOf('xl/workbook.xml'), 'sheet')].entries()) {
    const path = paths.get(attribute(tag, 'id'));
    if (!path || /hidden/i.test(attribute(tag, 'state'))) continue;
    const xml = xmlOf(path);
    if ((cells += areaOf(xml) + xml.length / 10) > MAX_CELLS)
      throw overLimit('This workbook has too many cells. Copy the members to a new one, or save them as CSV.');
    files.set(path, Buffer.from(xml.replace(/(<(?:\w+:)?c\s[^<>]*?\bt=)["']e["']/g, '$1"str"')));
    visible.push({ number: index + 1, xml });
  }

  const options = { trim: false, sheets: visible.map(({ number }) => number) };
  const sheets = await readXlsxFile(new Blob([zipUncompressed(files)]), options);
  return sheets.map(({ sheet, data }, index) => {
    fillMerged(data, visible[index]?.xml ?? '');
    const rows = data.map((values, row) => ({ number: row + 1, cells: values.map(cellText) }));
    return { name: sheet, rows: rows.filter((row) => row.cells.some(Boolean)) };
  });
}

export async function parseXlsx(bytes: Buffer): Promise<Sheet[]> {
  try {
    return await readSheets(bytes);
  } catch (error) {
    throw error instanceof AppError ? error : unreadable(NOT_A_WORKBOOK);
  }
}
