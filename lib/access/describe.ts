import config from '@/access.config';
import type { Checker } from './checker';
import type { Permission, RoleKey } from './keys';

export function describePermission(key: Permission): string {
  return config.permissions[key].description;
}

export function describeRole(key: RoleKey): string {
  if (key === 'customer') return 'Customer';
  return key === 'partner' ? 'Partner' : config.roles[key].name;
}

/** Why a control is off: `You need the permission “Create projects”.` */
export function describeNeed(
  missing: readonly Permission[],
  type: 'conjunction' | 'disjunction' = 'conjunction',
): string {
  const names = new Intl.ListFormat('en-GB', { type }).format(missing.map((key) => `“${describePermission(key)}”`));
  return `You need the ${missing.length > 1 && type === 'conjunction' ? 'permissions' : 'permission'} ${names}.`;
}

/** Why a control that needs this key is off, or undefined when it is on. */
export function whyNot({ can }: Checker, key: Permission): string | undefined {
  return can(key) ? undefined : describeNeed([key]);
}

/**
 * The other way round: the one key that `describeNeed` gives this sentence for. So a reason can stay a plain string,
 * which pages combine with their own, and still come with a link to ask for the permission.
 */
export function neededFor(reason: string): Permission | undefined {
  const [key, twin] = (Object.keys(config.permissions) as Permission[]).filter(
    (each) => reason.includes(describePermission(each)) && reason === describeNeed([each]),
  );
  return twin ? undefined : key;
}
