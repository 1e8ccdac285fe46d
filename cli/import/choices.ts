// The import command's options, as the choices that the console's form makes.
import { DATE_ORDERS } from '@/lib/import/dates';
import type { Directory } from '@/lib/import/directory';
import { FIELD_NAMES } from '@/lib/import/fields';
import { finderOf } from '@/lib/import/names';
import type { Choices, Reading } from '@/lib/import/plan';
import { cleanCell, quoted } from '@/lib/spreadsheet/cells';
import { CliError } from '../output';

export interface ChoiceOptions {
  column?: string[];
  role?: string[];
  project?: string[];
  dateOrder?: string;
  encoding?: string;
  sheet?: string;
}

function pairs(option: string, values: string[] = []): Record<string, string> {
  return Object.fromEntries(
    values.map((value) => {
      const [, left, right = ''] = /^([^=]+)=(.*)$/.exec(value) ?? [];
      if (!left) throw new CliError(`${option} takes two names joined by =, not ${quoted(value)}.`);
      return [cleanCell(left), cleanCell(right)];
    }),
  );
}

export function readChoices({ column, role, project, dateOrder: order, encoding, sheet }: ChoiceOptions): Choices {
  const columns = pairs('--column', column);
  const stray = Object.keys(columns).find((name) => !FIELD_NAMES.some((field) => field === name));
  if (stray) throw new CliError(`--column has no field ${quoted(stray)}, only ${FIELD_NAMES.join(', ')}.`);
  const dateOrder = DATE_ORDERS.find((each) => each === order);
  if (order !== undefined && !dateOrder) throw new CliError(`--date-order must be ${DATE_ORDERS.join(' or ')}.`);
  return { columns, roles: pairs('--role', role), projects: pairs('--project', project), dateOrder, encoding, sheet };
}

/** A form offers only what exists. An option can name anything, and a mistyped one must not pass for "none". */
export function requireUsable(choices: Choices, { headers, columns }: Reading, directory: Directory): void {
  const known = `Its columns are ${headers.slice(0, 30).map(quoted).join(', ')}.`;
  for (const field of FIELD_NAMES) {
    const header = choices.columns?.[field];
    if (header && !columns[field]) throw new CliError(`The file has no column ${quoted(header)}. ${known}`);
  }
  if (!columns.email)
    throw new CliError(`No column of email addresses was found. ${known} Name it with --column email=HEADER.`);

  for (const list of ['roles', 'projects'] as const) {
    const find = finderOf(directory[list]);
    const stray = Object.values(choices[list] ?? {}).find(
      (name) => find(name).length !== 1 && (name || list === 'projects'),
    );
    if (stray !== undefined) throw new CliError(`${quoted(stray)} does not name one of the organization’s ${list}.`);
  }
}
