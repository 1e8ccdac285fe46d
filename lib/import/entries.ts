// One row of a file, as what it asks for.
import { AppError } from '@/lib/server/errors';
import { memberKind } from '@/lib/server/fields';
import { fold, quoted } from '@/lib/spreadsheet/cells';
import { readAddress } from './addresses';
import { readInstant, type DateOrder, type Edge } from './dates';
import type { Directory, Named, NamedRole } from './directory';
import type { Field } from './fields';
import { finderOf } from './names';
import { remembering } from './remembering';

/** From a name in the file to a key or name here. A role can also map to '', which is no role. */
export interface NameChoices {
  roles: Record<string, string>;
  projects: Record<string, string>;
}

const KINDS = memberKind.options;

/** A person, and at most one role in one scope. */
export interface Entry {
  row: number;
  email: string;
  name: string | null;
  kind: (typeof KINDS)[number];
  /** Someone whom the file calls suspended is given nothing. */
  isSuspended: boolean;
  role: NamedRole | null;
  project: Named | null;
  startsAt: string | null;
  expiresAt: string | null;
}

export interface RowError {
  row: number;
  reason: string;
  message: string;
}

export type Cells = (field: Field) => string;

const SUSPENDED = /^(suspended|inactive|disabled|deactivated|blocked|locked|terminated|deleted|removed|archived)$/;
const EVERYWHERE = /^(\*|all|all projects|every project|organi[sz]ation[- ]wide)$/i;
const NOTHING = /^(\p{Pd}*|none|null|n\/a)$/iu;

const invalid = (reason: string, message: string): AppError => new AppError(400, reason, message);

/** Reads a cell that names one role or project, or lists several. Null stands for none. `unmatched` collects the rest. */
function namesReader<Item extends Named>(
  noun: 'role' | 'project',
  items: Item[],
  choices: Record<string, string>,
  unmatched: Set<string>,
): (text: string) => (Item | null)[] {
  const find = finderOf(items);
  const findChoice = finderOf(Object.entries(choices).map(([name, id]) => ({ id, key: name, name })));
  const candidates = (text: string): (Item | null)[] => {
    const [choice] = findChoice(text);
    if (choice) return choice.id === '' && noun === 'role' ? [null] : find(choice.id);
    const found = find(text);
    return found.length === 0 && (NOTHING.test(text) || (noun === 'project' && EVERYWHERE.test(text))) ? [null] : found;
  };

  return remembering((text) => {
    const parts = text.split(/[,;|]/).flatMap((part) => part.trim() || []);
    const isList = candidates(text).length === 0 && parts.some((part) => candidates(part).length > 0);
    const names = isList ? [...new Set(parts)] : [text];
    const unclear = names.filter((name) => candidates(name).length !== 1);
    for (const name of names) if (unclear.includes(name) || findChoice(name).length > 0) unmatched.add(name);

    const [name] = unclear;
    if (name === undefined) return names.flatMap(candidates);
    const keys = candidates(name).map((item) => item?.key);
    throw keys.length === 0
      ? invalid(`unknown_${noun}`, `There is no ${noun} ${quoted(name)}.`)
      : invalid(`ambiguous_${noun}`, `${quoted(name)} could be the ${noun} ${keys.slice(0, 5).join(' or ')}.`);
  });
}

function readPerson(cell: Cells): Pick<Entry, 'email' | 'name' | 'kind' | 'isSuspended'> {
  const address = readAddress(cell('email'));
  if (!cell('email')) throw invalid('missing_email', 'The email address is missing.');
  if (!address) throw invalid('invalid_email', `${quoted(cell('email'))} is not an email address.`);

  // Beside a first name, "Name" is the last name in several languages.
  const [whole, first, last] = [cell('name'), cell('first_name'), cell('last_name')];
  const parts = whole && (last || whole.includes(first)) ? [whole] : [first, last || whole];
  const name = parts.join(' ').trim() || address.name || null;
  if (name && [...name].length > 200) throw invalid('invalid_name', 'A name can have at most 200 characters.');

  const kind = KINDS.find((each) => each === (fold(cell('kind')) || 'staff'));
  if (!kind) throw invalid('invalid_kind', `${quoted(cell('kind'))} is not staff, customer or partner.`);
  return { email: address.email, name, kind, isSuspended: SUSPENDED.test(fold(cell('status'))) };
}

export interface RowReader {
  read: (row: number, cell: Cells) => { entries: Entry[]; errors: RowError[] };
  /** The names met so far that need a choice, or have one. */
  unmatched: { roles: Set<string>; projects: Set<string> };
}

export function rowReader(directory: Directory, choices: NameChoices, dateOrder: DateOrder | undefined): RowReader {
  const unmatched = { roles: new Set<string>(), projects: new Set<string>() };
  const readRoles = namesReader('role', directory.roles, choices.roles, unmatched.roles);
  const readProjects = namesReader('project', directory.projects, choices.projects, unmatched.projects);
  const dateReader = (edge: Edge): ((text: string) => string | null) =>
    remembering((text) => readInstant(text, edge, directory.timeZone, dateOrder));
  const [readStart, readEnd] = [dateReader('start'), dateReader('end')];

  const kinds = new Map<string, Entry['kind']>();

  const read: RowReader['read'] = (row, cell) => {
    const errors: RowError[] = [];
    const refuse = (reason: string, message: string): void => void errors.push({ row, reason, message });
    function attempt<Value>(work: () => Value): Value | undefined {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof AppError)) throw error;
        refuse(error.reason, error.message);
      }
    }

    const person = attempt(() => readPerson(cell));
    if (person && !kinds.has(person.email)) kinds.set(person.email, person.kind);
    if (person && kinds.get(person.email) !== person.kind)
      refuse('other_kind', `An earlier row has ${person.email} as another kind of member.`);
    // The export lists a group's roles under each of its members. They stay the group's to give.
    const grant: Cells = cell('via_group') ? () => '' : cell;
    const roles = attempt(() => readRoles(grant('role')))?.filter((role) => role !== null) ?? [];
    const projects = attempt(() => readProjects(grant('project'))) ?? [];
    const startsAt = attempt(() => readStart(grant('starts'))) ?? null;
    const expiresAt = attempt(() => readEnd(grant('expires'))) ?? null;

    const organizationRole = roles.find(({ scope }) => scope === 'organization');
    if (projects.some(Boolean) && organizationRole)
      refuse('scope_mismatch', `${organizationRole.name} is an organization role, so its project must be empty.`);
    if (projects.some(Boolean) && !grant('role')) refuse('missing_role', 'This row has a project, but no role.');
    if (startsAt && expiresAt && Date.parse(expiresAt) <= Date.parse(startsAt))
      refuse('invalid_window', 'The end must come after the start.');
    if (!person || errors.length > 0) return { entries: [], errors };

    const entries = roles.flatMap((role) =>
      projects.map((project) => ({ row, ...person, role, project, startsAt, expiresAt })),
    );
    const roleless = { row, ...person, role: null, project: null, startsAt: null, expiresAt: null };
    return { entries: entries.length > 0 ? entries : [roleless], errors };
  };
  return { read, unmatched };
}
