'use client';

import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { ActionForm, FormError, SubmitButton } from '@/components/form/action-form';
import { Section } from '@/components/shell/page-header';
import { Button } from '@/components/ui/button';
import type { ScopeKind } from '@/lib/access/define';
import { childrenOf, defaultItems, leadsToEditor, swapped, type LayoutItem, type MenuLayout } from '@/lib/menu/layout';
import type { FormAction } from '@/lib/server/action-result';
import { MenuRow } from './menu-row';

const MENUS = [
  ['organization', 'Organization menu'],
  ['project', 'Project menu'],
] as const;

interface MenuEditorProps {
  action: FormAction;
  layout: MenuLayout;
  readOnly: boolean;
}

export function MenuEditor({ action, layout, readOnly }: MenuEditorProps): ReactNode {
  // A draft keeps the version that it began from: a refresh of the page must not lend it a newer one.
  const [draft, setDraft] = useState<Pick<MenuLayout, 'version' | 'items'>>();
  const [lastMove, setLastMove] = useState('');
  const { version, items } = draft ?? layout;
  const edit = (items: LayoutItem[]): void => setDraft({ version, items });

  function move(item: LayoutItem, siblings: LayoutItem[], step: number): void {
    const place = siblings.indexOf(item) + step;
    const other = siblings[place];
    if (!other) return;
    // A row that moves in the document loses the focus, and the next key press would go nowhere.
    const focused = document.activeElement;
    flushSync(() => edit(swapped(items, item, other)));
    if (focused instanceof HTMLElement) focused.focus();
    setLastMove(`${item.label || item.default_label} is in place ${place + 1} of ${siblings.length}.`);
  }

  function list(scope: ScopeKind, parent: LayoutItem | undefined, isInHidden: boolean): ReactNode {
    const siblings = childrenOf(items, scope, parent?.key ?? null);
    if (siblings.length === 0) return null;
    return (
      <ol className={parent ? 'ml-3 divide-y border-t border-l sm:ml-8' : 'divide-y rounded-lg border'}>
        {siblings.map((item, index) => {
          const isKept = leadsToEditor(items, item);
          return (
            <li key={item.key}>
              <MenuRow
                item={item}
                isKept={isKept}
                isInHidden={isInHidden}
                isFirst={index === 0}
                isLast={index === siblings.length - 1}
                onChange={(change) => edit(items.map((each) => (each === item ? { ...item, ...change } : each)))}
                onMove={(step) => move(item, siblings, step)}
              />
              {list(scope, item, isInHidden || (item.is_hidden && !isKept))}
            </li>
          );
        })}
      </ol>
    );
  }

  return (
    <ActionForm action={action} values={{ version }} onSuccess={() => setDraft(undefined)} className="max-w-3xl gap-6">
      <p className="text-muted-foreground">
        Order, rename and hide items for everyone in this organization. This never changes who can open a page: a hidden
        one still opens by its address, and a shown one still needs its permission.
      </p>
      <fieldset disabled={readOnly} className="grid min-w-0 grid-cols-1 gap-6">
        {MENUS.map(([scope, title]) => (
          <Section key={scope} title={title}>
            {list(scope, undefined, false)}
          </Section>
        ))}
      </fieldset>
      <p role="status" className="sr-only">
        {lastMove}
      </p>
      {!readOnly && (
        <div className="sticky bottom-0 grid grid-cols-1 gap-3 border-t bg-background py-3">
          <FormError />
          <div className="flex flex-wrap items-center gap-2">
            <SubmitButton>Save menu</SubmitButton>
            <Button type="button" variant="outline" aria-disabled={!draft} onClick={() => setDraft(undefined)}>
              Discard
            </Button>
            <Button type="button" variant="ghost" className="ml-auto" onClick={() => edit(defaultItems(layout))}>
              Reset to default
            </Button>
          </div>
          {draft && <p className="-mt-1 text-xs text-muted-foreground">Your changes are not saved yet.</p>}
        </div>
      )}
    </ActionForm>
  );
}
