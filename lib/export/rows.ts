// What each export's rows hold.
import { z } from 'zod';
import { matrixContents } from '@/lib/access/role-contents';
import { writeInstant, type Edge } from '@/lib/import/dates';
import type { Directory } from '@/lib/import/directory';
import { labelsOf } from '@/lib/import/names';
import { remembering } from '@/lib/import/remembering';
import type { CatalogPermission, Role } from '@/lib/roles/queries';
import { maybe } from '@/lib/server/fields';
import type { CsvRow } from '@/lib/spreadsheet/write';
import { groupBy } from '@/lib/ui/group-by';

const person = z.object({ email: maybe, name: maybe });

const members = z.array(
  person.extend({
    status: z.string(),
    kind: z.string(),
    assignments: z.array(
      z.object({ role_id: z.string(), project_id: maybe, starts_at: maybe, expires_at: maybe, group: maybe }),
    ),
  }),
);

const holders = z.array(
  person.extend({
    facts: z.array(z.object({ permission_key: z.string(), project_id: maybe, is_held: z.boolean(), until: maybe })),
  }),
);

/** Turns one answer of the database into rows. */
export type RowWriter = (answer: unknown) => CsvRow[];

function labeller({ roles, projects }: Directory): (id: string | null) => string | null {
  const labels = new Map([...labelsOf(roles), ...labelsOf(projects)]);
  return (id) => {
    const label = id && labels.get(id);
    // An empty cell would say "in every project".
    if (label === undefined) throw new Error('A role or project was added during the export.');
    return label;
  };
}

function dateWriter(edge: Edge, { timeZone }: Directory): (iso: string | null) => string | null {
  const write = remembering((iso) => writeInstant(iso, edge, timeZone));
  return (iso) => iso && write(iso);
}

export const MEMBER_HEADER = ['email', 'name', 'role', 'project', 'expires', 'starts', 'status', 'kind', 'via_group'];

/** A row for each role, or one for a member with none. Importing them changes nothing. */
export function memberRows(directory: Directory): RowWriter {
  const [label, start, end] = [labeller(directory), dateWriter('start', directory), dateWriter('end', directory)];
  return (answer) =>
    members.parse(answer).flatMap(({ email, name, status, kind, assignments }) => {
      if (assignments.length === 0) return [[email, name, null, null, null, null, status, kind, null]];
      return assignments.map(({ role_id, project_id, starts_at, expires_at, group }) => [
        ...[email, name, label(role_id), label(project_id), end(expires_at), start(starts_at)],
        ...[status, kind, group],
      ]);
    });
}

export const PERMISSION_HEADER = ['email', 'name', 'permission', 'description', 'project', 'except_in', 'until'];

/** A row for each permission held now: organization-wide, with the projects that deny it, or in one project. */
export function permissionRows(directory: Directory, catalog: CatalogPermission[]): RowWriter {
  const [label, end] = [labeller(directory), dateWriter('end', directory)];
  const descriptions = new Map(catalog.map(({ key, description }) => [key, description]));
  return (answer) =>
    holders.parse(answer).flatMap(({ email, name, facts }) =>
      groupBy(facts, (fact) => fact.permission_key).flatMap(([key, scopes]) => {
        const denied = scopes.filter(({ is_held }) => !is_held).map(({ project_id }) => label(project_id));
        return scopes
          .filter(({ is_held }) => is_held)
          .map(({ project_id, until }) => [
            ...[email, name, key, descriptions.get(key) ?? null],
            ...[label(project_id), project_id ? null : denied.sort().join('; '), end(until)],
          ]);
      }),
    );
}

export function matrixHeader(roles: Role[]): string[] {
  return ['permission', 'description', 'module', 'scope', ...roles.map(({ name }) => name)];
}

/** A row for each permission. Under each role it says `direct`, `inherited` or `implied`, or nothing. */
export async function* matrixRows(roles: Role[], catalog: CatalogPermission[]): AsyncGenerator<CsvRow[]> {
  const contents = roles.map((role) => matrixContents(role, roles, catalog));
  for (const { key, description, module, scope } of catalog)
    yield [[key, description, module, scope, ...contents.map((held) => held.get(key)?.kind ?? null)]];
}
