import type { ScopeKind } from './define';
import type { PortalKind } from './keys';
import { portalPath, scopePath, type Scope } from './scope';

export interface MenuItem {
  key: string;
  parent_key: string | null;
  scope: ScopeKind;
  label: string;
  icon: string | null;
  path: string | null;
}

export interface Named {
  id: string;
  name: string;
}

export interface Place extends Named {
  slug: string;
}

export interface Membership extends Place {
  kind: 'staff' | PortalKind;
}

/** What get_permission_snapshot returns. */
export interface Snapshot {
  permissions: string[];
  roles: string[];
  menu: MenuItem[];
  version: string;
  valid_until: string | null;
}

/** What get_workspace returns: the snapshot, with the names that the shell shows. */
export interface Workspace extends Snapshot {
  user: { id: string; name: string | null; email: string | null };
  /** Whether they hold system.platform.admin. */
  is_operator: boolean;
  /** By the key of a menu item, how many things wait for them there. */
  waiting: Record<string, number>;
  organization: Membership;
  organizations: Membership[];
  project: (Place & { archived: boolean }) | null;
  /** The first fifty that are not archived. */
  projects: Place[];
}

export function scopeOf({ organization, project }: Workspace): Scope {
  return { org: organization.slug, project: project?.slug };
}

export function homeOf({ kind, slug }: Membership): string {
  return kind === 'staff' ? scopePath({ org: slug }) : portalPath(slug);
}
