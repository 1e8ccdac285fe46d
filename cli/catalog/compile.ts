import type { AccessConfig, MenuDefinition, RoleDefinition, ScopeKind } from '@/lib/access/define';
import { validateConfig } from './validate';

interface MenuRow {
  key: string;
  parent_key: string | null;
  scope: ScopeKind;
  label: string;
  icon: string | null;
  path: string | null;
  permission_key: string | null;
  is_active: boolean;
}

/** access.config.ts as rows, in the shape that private.load_catalog takes. */
export interface Catalog {
  permissions: {
    key: string;
    scope: ScopeKind;
    module: string;
    description: string;
    is_delegable: boolean;
    is_administrative: boolean;
    sort_order: number;
  }[];
  implications: { permission_key: string; implied_key: string }[];
  roles: {
    key: string;
    name: string;
    description: string;
    scope: ScopeKind;
    rank: number;
    base: string | null;
    is_inheritable: boolean;
    is_for_creator: boolean;
    permissions: string[];
  }[];
  menu: (MenuRow & { sort_order: number })[];
}

function menuRows(items: readonly MenuDefinition[], scope: ScopeKind, parent: string | null = null): MenuRow[] {
  return items.flatMap(({ key, label, icon = null, path = null, permission = null, children = [] }) => [
    { key, parent_key: parent, scope, label, icon, path, permission_key: permission, is_active: true },
    ...menuRows(children, scope, key),
  ]);
}

export function compileCatalog(config: AccessConfig): Catalog {
  validateConfig(config);
  const permissions = Object.entries(config.permissions);
  const keysOf = (role: RoleDefinition): string[] =>
    role.permissions === 'all'
      ? permissions.filter(([, { scope }]) => role.scope === 'organization' || scope === 'project').map(([key]) => key)
      : [...new Set(role.permissions)];

  return {
    permissions: permissions.map(([key, { scope, module, description, administrative = false, delegable }], index) => ({
      key,
      scope,
      module,
      description,
      is_delegable: delegable ?? !administrative,
      is_administrative: administrative,
      sort_order: index,
    })),
    implications: permissions.flatMap(([key, { implies = [] }]) =>
      implies.map((implied) => ({ permission_key: key, implied_key: implied })),
    ),
    roles: Object.entries(config.roles).map(([key, role]) => ({
      key,
      name: role.name,
      description: role.description,
      scope: role.scope,
      rank: role.rank,
      base: role.base ?? null,
      is_inheritable: role.inheritable ?? true,
      is_for_creator: role.forCreator ?? false,
      permissions: keysOf(role),
    })),
    menu: [...menuRows(config.menu.project, 'project'), ...menuRows(config.menu.organization, 'organization')].map(
      (row, index) => ({ ...row, sort_order: index }),
    ),
  };
}
