import type { AccessConfig, RoleDefinition } from '@/lib/access/define';

export const isPattern = (entry: string): boolean => entry.includes('*') || entry.startsWith('!');

/** The keys within the role's scope that an entry matches. A `*` stands for any run of characters, dots too. */
export function keysMatching({ permissions }: AccessConfig, { scope }: RoleDefinition, entry: string): string[] {
  const source = entry
    .replace(/^!/, '')
    .replace(/[^\w*]/g, '\\$&')
    .replace(/\*+/g, '.*');
  const pattern = new RegExp(`^${source}$`);
  return Object.keys(permissions).filter(
    (key) => pattern.test(key) && (scope === 'organization' || permissions[key]?.scope === 'project'),
  );
}

/** A role's permissions as plain keys. An entry with a `!` takes its matches out, wherever it stands. */
export function expandPermissions(config: AccessConfig, role: RoleDefinition): string[] {
  const entries = role.permissions === 'all' ? ['*'] : role.permissions;
  const keysOf = (entry: string): string[] => (isPattern(entry) ? keysMatching(config, role, entry) : [entry]);
  const excluded = new Set(entries.filter((entry) => entry.startsWith('!')).flatMap(keysOf));
  return [...new Set(entries.filter((entry) => !entry.startsWith('!')).flatMap(keysOf))].filter(
    (key) => !excluded.has(key),
  );
}
