export interface CatalogEntry {
  key: string;
  implies: readonly string[];
}

export interface RoleEntry {
  id: string;
  name: string;
  base_role_id: string | null;
  permissions: readonly string[];
}

/** How a role comes to hold a permission. `from` is a base role's name, or the key that implies it. */
export type Source = { kind: 'direct' } | { kind: 'inherited'; from: string } | { kind: 'implied'; from: string };

export function named(keys: readonly string[]): Map<string, Source> {
  return new Map(keys.map((key) => [key, { kind: 'direct' }]));
}

/** The role with that id, then its base role, and so on. */
export function lineage<Role extends RoleEntry>(id: string | null, roles: readonly Role[]): Role[] {
  const chain: Role[] = [];
  let role = roles.find((candidate) => candidate.id === id);
  while (role && !chain.includes(role)) {
    chain.push(role);
    const baseId = role.base_role_id;
    role = roles.find((candidate) => candidate.id === baseId);
  }
  return chain;
}

const indexes = new WeakMap<readonly CatalogEntry[], Map<string, readonly string[]>>();

/** Made once for a catalog, which can have 20,000 keys and be asked about 1,000 roles. */
function indexOf(catalog: readonly CatalogEntry[]): Map<string, readonly string[]> {
  const index = indexes.get(catalog) ?? new Map(catalog.map(({ key, implies }) => [key, implies]));
  indexes.set(catalog, index);
  return index;
}

/**
 * All that a role grants, for display: the database decides what it really grants. A key that is named and
 * also inherited or implied counts as the latter, because unticking it would change nothing.
 */
export function roleContents(
  role: Pick<RoleEntry, 'base_role_id' | 'permissions'>,
  roles: readonly RoleEntry[],
  catalog: readonly CatalogEntry[],
): Map<string, Source> {
  const implies = indexOf(catalog);
  const contents = new Map<string, Source>();

  const spread = (keys: readonly string[], source: (origin: string) => Source): void => {
    const pending = keys.map((key) => ({ key, origin: key }));
    for (const { key, origin } of pending) {
      for (const implied of implies.get(key) ?? []) {
        if (contents.has(implied)) continue;
        contents.set(implied, source(origin));
        pending.push({ key: implied, origin });
      }
    }
  };
  const add = (keys: readonly string[], source: Source): void => {
    for (const key of keys) if (!contents.has(key)) contents.set(key, source);
  };

  for (const base of lineage(role.base_role_id, roles)) {
    const inherited: Source = { kind: 'inherited', from: base.name };
    add(base.permissions, inherited);
    spread(base.permissions, () => inherited);
  }
  spread(role.permissions, (from) => ({ kind: 'implied', from }));
  add(role.permissions, { kind: 'direct' });
  return contents;
}

/** The same for the role matrix, where whatever a role names counts as direct. */
export function matrixContents(
  role: RoleEntry,
  roles: readonly RoleEntry[],
  catalog: readonly CatalogEntry[],
): Map<string, Source> {
  return new Map([...roleContents(role, roles, catalog), ...named(role.permissions)]);
}
