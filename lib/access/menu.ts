import { scopePath, type Scope } from './scope';
import type { MenuItem } from './workspace';

export interface MenuNode extends MenuItem {
  href: string | null;
  children: MenuNode[];
}

export const MENU_SECTIONS = [
  ['project', 'Project'],
  ['organization', 'Organization'],
] as const;

export function menuTree(items: readonly MenuItem[], scope: Scope, parent: string | null = null): MenuNode[] {
  return items
    .filter((item) => item.parent_key === parent)
    .map((item) => ({
      ...item,
      href: item.path === null ? null : scopePath(item.scope === 'project' ? scope : { org: scope.org }, item.path),
      children: menuTree(items, scope, item.key),
    }));
}

/** Every page of the menu, each as the items from the top down to it. */
export function menuTrails(nodes: readonly MenuNode[]): MenuNode[][] {
  return nodes.flatMap((node) => [
    ...(node.href ? [[node]] : []),
    ...menuTrails(node.children).map((trail) => [node, ...trail]),
  ]);
}

/** The trail to the page that a URL is, or lies below. A scope's own front page matches only itself. */
export function activeTrail(nodes: readonly MenuNode[], pathname: string): MenuNode[] {
  const lengthOf = (trail: MenuNode[]): number => {
    const { href, path } = trail.at(-1) ?? {};
    return href && (pathname === href || (path !== '' && pathname.startsWith(`${href}/`))) ? href.length : 0;
  };
  return menuTrails(nodes).reduce((best, trail) => (lengthOf(trail) > lengthOf(best) ? trail : best), []);
}
