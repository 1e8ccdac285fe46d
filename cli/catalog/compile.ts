import type { AccessConfig, MenuDefinition, ScopeKind } from '@/lib/access/define';
import { expandPermissions } from './patterns';
import { validateConfig } from './validate';

type MenuRow = {
  key: string;
  parent_key: string | null;
  scope: ScopeKind;
  label: string;
  icon: string | null;
  path: string | null;
  permission_key: string | null;
  is_active: boolean;
};

/** access.config.ts as rows, in the shape that private.load_catalog takes. */
export interface Catalog {
  renames: { section: 'permissions' | 'roles'; from: string; to: string }[];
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

/** The route that a menu item leads to, as the `app` folder names it. A heading has none. */
export function menuRoute({ scope, path }: MenuRow): string | undefined {
  return path === null ? undefined : `/o/[org]${scope === 'project' ? '/p/[project]' : ''}${path}`;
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
  const renames = (section: 'permissions' | 'roles'): Catalog['renames'] =>
    Object.entries<{ renamedFrom?: string }>(config[section]).flatMap(([to, { renamedFrom }]) =>
      renamedFrom ? [{ section, from: renamedFrom, to }] : [],
    );

  return {
    renames: [...renames('permissions'), ...renames('roles')],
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
      permissions: expandPermissions(config, role),
    })),
    menu: [...menuRows(config.menu.project, 'project'), ...menuRows(config.menu.organization, 'organization')].map(
      (row, index) => ({ ...row, sort_order: index }),
    ),
  };
}
