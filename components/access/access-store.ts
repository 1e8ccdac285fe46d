'use client';

import { createContext, useContext } from 'react';
import { createStore, useStore, type StoreApi } from 'zustand';
import { createChecker, type Checker } from '@/lib/access/checker';
import type { Permission } from '@/lib/access/keys';
import type { Workspace } from '@/lib/access/workspace';

export interface AccessState {
  workspace: Workspace | null;
  checker: Checker;
}

export function accessState(workspace: Workspace | null): AccessState {
  return { workspace, checker: createChecker(workspace?.permissions) };
}

// Each provider makes its own store. This shared one knows nothing, so that a gate outside a provider stays shut.
export const AccessContext = createContext<StoreApi<AccessState>>(createStore(() => accessState(null)));

export function usePermissions(): Checker {
  return useStore(useContext(AccessContext), (state) => state.checker);
}

export function useHasPermission(key: Permission): boolean {
  return useStore(useContext(AccessContext), (state) => state.checker.can(key));
}

export function useWorkspace(): Workspace {
  const workspace = useStore(useContext(AccessContext), (state) => state.workspace);
  if (!workspace) throw new Error('useWorkspace needs an AccessProvider above it.');
  return workspace;
}
