'use client';

import type { ReactNode } from 'react';
import { describeNeed } from '@/lib/access/describe';
import type { Permission } from '@/lib/access/keys';
import { usePermissions } from './access-store';
import { DisabledBecause } from './disabled-because';

type Requirement =
  | { permission: Permission; allOf?: never; anyOf?: never }
  | { allOf: readonly Permission[]; permission?: never; anyOf?: never }
  | { anyOf: readonly Permission[]; permission?: never; allOf?: never };

export type PermissionGateProps = Requirement & {
  mode?: 'hide' | 'disable';
  /** Shown in place of what is hidden. */
  fallback?: ReactNode;
  children: ReactNode;
};

/** For controls. Its children reach the browser either way, so keep data behind ProtectedRoute or a policy. */
export function PermissionGate({
  permission,
  allOf,
  anyOf,
  mode = 'hide',
  fallback = null,
  children,
}: PermissionGateProps): ReactNode {
  const { can, canAll, canAny } = usePermissions();
  const keys = anyOf ?? allOf ?? [permission];
  if (anyOf ? canAny(keys) : canAll(keys)) return children;
  if (mode === 'hide') return fallback;
  const reason = describeNeed(
    keys.filter((key) => !can(key)),
    anyOf ? 'disjunction' : 'conjunction',
  );
  return (
    <DisabledBecause reason={reason} missing={keys.find((key) => !can(key))}>
      {children}
    </DisabledBecause>
  );
}
