// A file, as the entries that it asks for and the errors in its rows. The database says what each entry would change.
import { quoted } from '@/lib/spreadsheet/cells';
import { readSpreadsheet } from '@/lib/spreadsheet/read';
import { MAX_ROWS, overLimit, type Row } from '@/lib/spreadsheet/table';
import { findTable, type ColumnChoices, type Table } from './columns';
import { orderShownBy, type DateOrder } from './dates';
import type { Directory } from './directory';
import { rowReader, type Entry, type NameChoices, type RowError } from './entries';
import { FIELD_NAMES, type Field } from './fields';

/** What the user says about a file, where it does not speak for itself. */
export interface Choices extends Partial<NameChoices> {
  columns?: ColumnChoices;
  dateOrder?: DateOrder;
  encoding?: string;
  sheet?: string;
}

/** How the file was understood, for the user to check and correct. */
export interface Reading {
  sheets: string[];
  sheet?: string;
  headers: string[];
  columns: Partial<Record<Field, string>>;
  /** Names that are not a role or project here, whether or not they have been mapped to one. */
  unmatched: { roles: string[]; projects: string[] };
  notes: string[];
  rows: number;
}

export interface Plan {
  reading: Reading;
  entries: Entry[];
  errors: RowError[];
}

const cellOf = ({ columns }: Table, { cells }: Row, field: Field): string => cells[columns[field] ?? -1] ?? '';

/** The order that the file's dates show, if some do and none disagrees. */
function inferDateOrder(table: Table): { order: DateOrder; example: string } | undefined {
  const examples = new Map<DateOrder, string>();
  for (const text of new Set(
    table.rows.flatMap((row) => [cellOf(table, row, 'expires'), cellOf(table, row, 'starts')]),
  )) {
    const order = orderShownBy(text);
    if (order && !examples.has(order)) examples.set(order, text);
  }
  const [only] = examples;
  return only && examples.size === 1 ? { order: only[0], example: only[1] } : undefined;
}

function unusedHeaders({ headers, columns, rows }: Table): string[] {
  const used = Object.values(columns);
  return headers.filter((_, index) => !used.includes(index) && rows.some(({ cells }) => cells[index]));
}

function describe(table: Table, sheets: string[], notes: string[]): Reading {
  const unused = unusedHeaders(table).map(quoted);
  const more = unused.length > 10 ? ` and ${unused.length - 10} more` : '';
  return {
    sheets,
    sheet: table.sheet,
    headers: table.headers,
    columns: Object.fromEntries(
      FIELD_NAMES.map((field) => [field, table.headers[table.columns[field] ?? -1]]).filter(([, header]) => header),
    ),
    unmatched: { roles: [], projects: [] },
    notes: [
      ...notes,
      ...(sheets.length > 1 ? [`Only the sheet ${quoted(table.sheet ?? '')} was read.`] : []),
      ...(unused.length > 0 ? [`Columns that are not imported: ${unused.slice(0, 10).join(', ')}${more}.`] : []),
    ],
    rows: table.rows.length,
  };
}

/** With no column of addresses, the plan has no entries, and `reading.columns.email` says why. */
export async function planImport(bytes: Buffer, directory: Directory, choices: Choices = {}): Promise<Plan> {
  const workbook = await readSpreadsheet(bytes, choices.encoding);
  const table = findTable(workbook.sheets, choices.columns ?? {}, choices.sheet);
  const sheets = workbook.sheets.flatMap(({ name, rows }) => (name !== undefined && rows.length > 0 ? name : []));
  const plan: Plan = { reading: describe(table, sheets, workbook.notes), entries: [], errors: [] };
  if (table.columns.email === undefined) return plan;

  const inferred = choices.dateOrder ? undefined : inferDateOrder(table);
  if (inferred)
    plan.reading.notes.push(`Dates were read ${inferred.order.replace('-', ' ')}, as in ${quoted(inferred.example)}.`);
  const names = { roles: choices.roles ?? {}, projects: choices.projects ?? {} };
  const { read, unmatched } = rowReader(directory, names, choices.dateOrder ?? inferred?.order);

  for (const row of table.rows) {
    if (row.cells.slice(table.headers.length).some(Boolean)) {
      const message =
        'This row has more cells than the header. A value that contains the separator needs quotation marks.';
      plan.errors.push({ row: row.number, reason: 'extra_cells', message });
      continue;
    }
    const { entries, errors } = read(row.number, (field) => cellOf(table, row, field));
    if (plan.entries.length + entries.length > MAX_ROWS)
      throw overLimit('An import can give at most 50,000 roles. Split the file.');
    plan.entries.push(...entries);
    plan.errors.push(...errors);
  }
  plan.reading.unmatched = { roles: [...unmatched.roles], projects: [...unmatched.projects] };
  return plan;
}
