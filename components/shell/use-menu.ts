'use client';

import { usePathname } from 'next/navigation';
import { useWorkspace } from '@/components/access/access-store';
import { activeTrail, menuTree, type MenuNode } from '@/lib/access/menu';
import { scopeOf } from '@/lib/access/workspace';

export function useMenu(): { tree: MenuNode[]; trail: MenuNode[] } {
  const workspace = useWorkspace();
  const tree = menuTree(workspace.menu, scopeOf(workspace));
  return { tree, trail: activeTrail(tree, usePathname()) };
}
