// Finds the table in a workbook, and which of its columns holds what.
import { AppError } from '@/lib/server/errors';
import { fold, quoted } from '@/lib/spreadsheet/cells';
import {
  columnLetters,
  MAX_PREAMBLE,
  MAX_ROWS,
  overLimit,
  TOO_MANY_ROWS,
  unreadable,
  type Row,
  type Sheet,
} from '@/lib/spreadsheet/table';
import { readAddress } from './addresses';
import { FIELD_NAMES, FIELDS, type Field } from './fields';

/** A header for each field that the user chose one for. '' means that no column holds it. */
export type ColumnChoices = Partial<Record<Field, string>>;

export interface Table {
  sheet?: string;
  /** Distinct. A column with no header is called by its letter. */
  headers: string[];
  columns: Partial<Record<Field, number>>;
  rows: Row[];
}

const MAX_COLUMNS = 1000;
const HEADERS = new Map(FIELD_NAMES.map((field) => [field, FIELDS[field].headers.split(', ').map(fold)]));

/** "End date (optional)" is "End date". */
const headerKey = (header: string): string => fold(header.slice(0, 200).replace(/\(.*\)|\[.*\]/, ''));
const hasAddress = ({ cells }: Row): boolean => cells.some((cell) => readAddress(cell));

function matchHeaders(cells: string[], choices: ColumnChoices): Table['columns'] {
  const keys = cells.map(headerKey);
  const columns: Table['columns'] = {};
  const take = (field: Field, index: number | undefined): void => {
    if (index !== undefined && index >= 0) columns[field] = index;
  };
  for (const field of FIELD_NAMES) {
    const chosen = choices[field];
    if (chosen) take(field, cells.includes(chosen) ? cells.indexOf(chosen) : cells.map(fold).indexOf(fold(chosen)));
  }
  for (const field of FIELD_NAMES.filter((each) => choices[each] === undefined)) {
    const candidates = HEADERS.get(field)?.map((header) => keys.indexOf(header));
    take(
      field,
      candidates?.find((index) => index >= 0 && !Object.values(columns).includes(index)),
    );
  }
  return columns;
}

/** The row that names the most fields. With none, the widest above the first address, unless the addresses start at once. */
function findHeader(rows: Row[], choices: ColumnChoices): Row | undefined {
  const top = rows.slice(0, MAX_PREAMBLE);
  const width = ({ cells }: Row): number => cells.filter(Boolean).length;
  const named = (row: Row): number => (hasAddress(row) ? 0 : Object.keys(matchHeaders(row.cells, choices)).length);
  // An address above the table, as in "Exported by", is in a narrower row than the table's are.
  const widest = Math.max(...top.filter(hasAddress).map(width));
  const firstFull = top.findIndex((row) => hasAddress(row) && width(row) === widest);
  const above = firstFull < 0 ? top : top.slice(0, firstFull);
  const candidates = above.filter((row) => !hasAddress(row) && (named(row) > 0 || width(row) * 2 > widest));
  return candidates.toReversed().sort((one, other) => named(other) - named(one) || width(other) - width(one))[0];
}

function distinctHeaders(cells: string[], width: number): string[] {
  const seen = new Set<string>();
  return Array.from({ length: width }, (_, index) => {
    const [cell, letters] = [cells[index]?.slice(0, 200), columnLetters(index)];
    const header = cell ? (seen.has(cell) ? `${cell} (column ${letters})` : cell) : `Column ${letters}`;
    seen.add(header);
    return header;
  });
}

function tableOf({ name, rows: all }: Sheet, choices: ColumnChoices): Table {
  if (all.some(({ cells }) => cells.length > MAX_COLUMNS)) throw overLimit('An import can have at most 1,000 columns.');
  const header = findHeader(all, choices);
  // Files that were joined together repeat their header.
  const repeated = header?.cells.join().toLowerCase();
  const rows = all.filter(
    ({ number, cells }) => number > (header?.number ?? 0) && cells.join().toLowerCase() !== repeated,
  );
  const width = header?.cells.length ?? rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const headers = distinctHeaders(header?.cells ?? [], width);
  const columns = matchHeaders(headers, choices);

  if (columns.email === undefined && choices.email === undefined) {
    const sample = rows.slice(0, 20);
    const [only, ...others] = [...headers.keys()].filter((index) =>
      sample.some(({ cells }) => readAddress(cells[index] ?? '')),
    );
    if (only !== undefined && others.length === 0) columns.email = only;
  }
  return { sheet: name, headers, columns, rows };
}

/** In the sheet with that name, or else the first that has addresses and the most known columns. */
export function findTable(sheets: Sheet[], choices: ColumnChoices, sheetName?: string): Table {
  const wanted = sheets.filter(({ name }) => !sheetName || name === undefined || fold(name) === fold(sheetName));
  if (sheetName && wanted.length === 0) {
    const names = sheets.map(({ name = '' }) => quoted(name)).join(', ');
    throw new AppError(400, 'unknown_sheet', `There is no sheet ${quoted(sheetName)}, only ${names}.`, 'sheet');
  }
  const merit = ({ columns, rows }: Table): number =>
    rows.length === 0 ? -1 : columns.email === undefined ? 0 : Object.keys(columns).length;
  const [table] = wanted.map((sheet) => tableOf(sheet, choices)).sort((one, other) => merit(other) - merit(one));
  if (!table || table.headers.length === 0) throw unreadable('This file is empty.');
  if (table.rows.length === 0) throw unreadable('This file has no rows below its header.');
  if (table.rows.length > MAX_ROWS) throw overLimit(TOO_MANY_ROWS);
  return table;
}
