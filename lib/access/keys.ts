import type config from '@/access.config';

export type Permission = keyof typeof config.permissions;

export type PortalKind = 'customer' | 'partner';

/** A system role, or a portal member's kind, which stands as their one role. */
export type RoleKey = keyof typeof config.roles | PortalKind;
