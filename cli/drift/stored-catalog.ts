import type { Queryable } from '../backend/transaction';
import type { Catalog } from '../catalog/compile';

type Sections = Pick<Catalog, 'permissions' | 'implications' | 'roles' | 'menu'>;

async function readStored(sql: Queryable): Promise<Sections> {
  return {
    permissions: await sql`select * from public.permissions`,
    implications: await sql`select * from public.permission_implications`,
    roles: await sql`
      select r.*, base.key as base, array(select permission_key from public.role_permissions where role_id = r.id) as permissions
      from public.roles r left join public.roles base on base.id = r.base_role_id where r.organization_id is null`,
    menu: await sql`select * from public.menu_items`,
  };
}

const nameOf = (row: Record<string, unknown>): string =>
  String(row.key ?? `${row.permission_key} → ${row.implied_key}`);
const comparable = (value: unknown): string => JSON.stringify(Array.isArray(value) ? value.toSorted() : value);

/** A sentence for each row in which the database and the config differ. */
export async function differencesFromStored(sql: Queryable, catalog: Catalog): Promise<string[]> {
  return Object.entries(await readStored(sql)).flatMap(([section, storedRows]: [string, Record<string, unknown>[]]) => {
    const wantedRows: Record<string, unknown>[] = catalog[section as keyof Sections];
    const stored = new Map(storedRows.map((row) => [nameOf(row), row]));
    const differing = wantedRows.flatMap((wanted) => {
      const row = stored.get(nameOf(wanted));
      stored.delete(nameOf(wanted));
      if (!row) return [`The database’s ${section} lack ${nameOf(wanted)}.`];
      const fields = Object.keys(wanted).filter((field) => comparable(wanted[field]) !== comparable(row[field]));
      return fields.length > 0
        ? [`In the database’s ${section}, ${nameOf(wanted)} differs in ${fields.join(', ')}.`]
        : [];
    });
    return [
      ...differing,
      ...[...stored.keys()].map((name) => `The database’s ${section} have ${name}, which the config lacks.`),
    ];
  });
}
