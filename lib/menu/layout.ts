// The menu as its editor holds it: one flat list, in which the order of siblings is the order that they show in.
import type { ScopeKind } from '@/lib/access/define';

export interface LayoutItem {
  key: string;
  parent_key: string | null;
  scope: ScopeKind;
  icon: string | null;
  path: string | null;
  /** The description of its permission. */
  needs: string | null;
  default_label: string;
  label: string | null;
  is_hidden: boolean;
}

export interface MenuLayout {
  version: string;
  items: LayoutItem[];
  default_order: string[];
}

const EDITOR_PATHS = ['/settings', '/settings/menu'];

export function childrenOf(items: LayoutItem[], scope: ScopeKind, parent: string | null): LayoutItem[] {
  return items.filter((item) => item.scope === scope && item.parent_key === parent);
}

/** Whether it, or an item below it, is the way to the menu editor. */
export function leadsToEditor(items: LayoutItem[], { key, scope, path }: LayoutItem): boolean {
  if (scope !== 'organization') return false;
  return (
    EDITOR_PATHS.includes(path ?? '') || childrenOf(items, scope, key).some((child) => leadsToEditor(items, child))
  );
}

export function swapped(items: LayoutItem[], one: LayoutItem, other: LayoutItem): LayoutItem[] {
  return items.map((item) => (item === one ? other : item === other ? one : item));
}

export function defaultItems({ items, default_order }: MenuLayout): LayoutItem[] {
  return default_order.flatMap((key) =>
    items.filter((item) => item.key === key).map((item) => ({ ...item, label: null, is_hidden: false })),
  );
}
