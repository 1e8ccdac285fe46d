import type { AccessConfig, MenuDefinition, ScopeKind } from '@/lib/access/define';
import { CliError } from '../output';
import { isPattern, keysMatching } from './patterns';

const KEY = /^[a-z0-9_-]+([.:][a-z0-9_-]+){1,3}$/i;

function fail(place: string, problem: string): never {
  throw new CliError(`access.config.ts, ${place}: ${problem}`);
}

function requireNoCycle(section: string, keys: string[], next: (key: string) => readonly string[]): void {
  const clear = new Set<string>();
  const visit = (key: string, trail: string[]): void => {
    if (trail.includes(key))
      fail(`${section}.${key}`, `a cycle: ${[...trail.slice(trail.indexOf(key)), key].join(' → ')}.`);
    if (clear.has(key)) return;
    for (const following of next(key)) visit(following, [...trail, key]);
    clear.add(key);
  };
  for (const key of keys) visit(key, []);
}

function requireCitable(config: AccessConfig, place: string, key: string, from: ScopeKind): void {
  const cited = Object.hasOwn(config.permissions, key) ? config.permissions[key] : undefined;
  if (!cited) fail(place, `${key} is not a declared permission.`);
  if (from === 'project' && cited.scope === 'organization') {
    fail(place, `this has project scope, so it cannot include the organization permission ${key}.`);
  }
}

function validatePermissions(config: AccessConfig): void {
  const keys = Object.keys(config.permissions);
  if (keys.length > 20_000) fail('permissions', 'the catalog can have at most 20,000 permissions.');
  for (const [key, { scope, implies = [] }] of Object.entries(config.permissions)) {
    if (!KEY.test(key)) fail(`permissions.${key}`, 'a key has two to four parts, such as invoices.view.');
    if (key.startsWith('system.'))
      fail(`permissions.${key}`, 'keys that begin with “system.” are the operators’, and no tenant can hold one.');
    for (const implied of implies) requireCitable(config, `permissions.${key}`, implied, scope);
  }
  requireNoCycle('permissions', keys, (key) => config.permissions[key]?.implies ?? []);
}

function validateRoles(config: AccessConfig): void {
  for (const [key, role] of Object.entries(config.roles)) {
    const { scope, rank, base, permissions } = role;
    const place = `roles.${key}`;
    if (key === 'customer' || key === 'partner') fail(place, 'that key names a kind of portal member.');
    if (!Number.isInteger(rank) || rank < 1 || rank > 1000) fail(place, 'a rank is a whole number from 1 to 1000.');
    if (base && !config.roles[base]) fail(place, `its base, ${base}, is not a declared role.`);
    if (base && scope === 'project' && config.roles[base]?.scope === 'organization') {
      fail(place, `a project role cannot extend the organization role ${base}.`);
    }
    for (const entry of permissions === 'all' ? [] : permissions) {
      if (!isPattern(entry)) requireCitable(config, place, entry, scope);
      else if (keysMatching(config, role, entry).length === 0)
        fail(place, `${entry} matches no permission that this role can hold.`);
    }
  }
  requireNoCycle('roles', Object.keys(config.roles), (key) => [config.roles[key]?.base ?? []].flat());
  for (const scope of ['organization', 'project']) {
    const forCreator = Object.values(config.roles).filter((role) => role.forCreator && role.scope === scope);
    if (forCreator.length !== 1) fail('roles', `exactly one ${scope} role must have forCreator.`);
  }
}

function validateMenu(config: AccessConfig, items: readonly MenuDefinition[], seen: Set<string>): void {
  for (const { key, path, permission, children = [] } of items) {
    const place = `menu item ${key}`;
    if (seen.has(key)) fail(place, 'another item has this key.');
    seen.add(key);
    if (path && !/^(\/[^/]+)+$/.test(path)) fail(place, 'a path starts with a slash and does not end with one.');
    if (permission) requireCitable(config, place, permission, 'organization');
    validateMenu(config, children, seen);
  }
}

function validateRenames(section: string, entries: Record<string, { renamedFrom?: string }>): void {
  const taken = new Set(Object.keys(entries));
  for (const [key, { renamedFrom }] of Object.entries(entries)) {
    if (renamedFrom && taken.has(renamedFrom))
      fail(`${section}.${key}`, `it is renamed from ${renamedFrom}, which is still declared or renamed twice.`);
    if (renamedFrom) taken.add(renamedFrom);
  }
}

/** Says what the database would refuse, sooner and with its place in the file. */
export function validateConfig(config: AccessConfig): void {
  validatePermissions(config);
  validateRoles(config);
  validateRenames('permissions', config.permissions);
  validateRenames('roles', config.roles);
  validateMenu(config, [...config.menu.project, ...config.menu.organization], new Set());
}
