export type ScopeKind = 'organization' | 'project';

export interface PermissionDefinition<Key extends string = string> {
  /** What people read, as a short command: "Approve payments". */
  description: string;
  /** The heading under which the role editor lists it. */
  module: string;
  scope: ScopeKind;
  implies?: readonly Key[];
  /** Defaults to true, and to false for an administrative permission. */
  delegable?: boolean;
  /** A primary owner cannot be denied it, or what it implies. */
  administrative?: boolean;
  /** Its former key. Every tenant's grants and rules follow. It can go once `sync` has written the migration. */
  renamedFrom?: string;
}

export interface RoleDefinition<Key extends string = string, Role extends string = string> {
  name: string;
  description: string;
  scope: ScopeKind;
  /** From 1 to 1000. A lower number is higher. */
  rank: number;
  base?: Role;
  /**
   * Keys, patterns such as `*.view`, and exclusions such as `!audit.*`. `'all'` is every permission that the role's
   * scope allows. `sync` writes all of these out as rows.
   */
  permissions: readonly (Key | `${string}*${string}` | `!${NoInfer<Key>}`)[] | 'all';
  /** Its former key. Its assignments follow. */
  renamedFrom?: string;
  /** Whether a custom role may extend it. Defaults to true. */
  inheritable?: boolean;
  /** Given to whoever creates an organization or a project. One role per scope. */
  forCreator?: boolean;
}

export interface MenuDefinition<Key extends string = string> {
  key: string;
  label: string;
  /** A name from components/shell/menu-icon.tsx. */
  icon?: string;
  /** Below the organization's or project's URL, and `''` for that page itself. Leave it out for a heading. */
  path?: string;
  permission?: Key;
  children?: readonly MenuDefinition<Key>[];
}

export interface AccessConfig<Key extends string = string, Role extends string = string> {
  permissions: Record<Key, PermissionDefinition<NoInfer<Key>>>;
  roles: Record<Role, RoleDefinition<NoInfer<Key>, NoInfer<Role>>>;
  menu: Record<ScopeKind, readonly MenuDefinition<NoInfer<Key>>[]>;
}

/** What the drift test lets pass. An entry that is no longer needed fails it too. */
export interface AccessExceptions {
  /** Keys that no policy, function or server guard checks, each with the reason. */
  unenforced: Record<string, string>;
  /** What anyone may reach: a page's route, a handler's method and route, or an action's `file#name`. */
  publicEntries: readonly string[];
}

/** Infers the keys, so that citing one that is not declared fails to compile. */
export function defineAccess<Key extends string, Role extends string>(
  config: AccessConfig<Key, Role>,
): AccessConfig<Key, Role> {
  return config;
}
