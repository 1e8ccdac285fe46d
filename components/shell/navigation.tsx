'use client';

import { ChevronRight, LoaderCircle } from 'lucide-react';
import { useLinkStatus } from 'next/link';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { MENU_SECTIONS, type MenuNode } from '@/lib/access/menu';
import { cn } from '@/lib/ui/cn';
import { MenuIcon } from './menu-icon';
import { useMenu } from './use-menu';

const rowClasses = 'flex h-8 w-full cursor-pointer items-center gap-2 rounded-md px-2 hover:bg-accent';

function Pending(): ReactNode {
  return useLinkStatus().pending && <LoaderCircle className="ml-auto size-3.5 animate-spin text-muted-foreground" />;
}

function Item({ node, activeKey }: { node: MenuNode; activeKey: string | undefined }): ReactNode {
  const [open, setOpen] = useState(true);
  const waiting = useWorkspace().waiting[node.key] ?? 0;
  const label = (
    <>
      <MenuIcon name={node.icon} />
      <span className="truncate">{node.label}</span>
    </>
  );
  return (
    <li>
      {node.href ? (
        <Link
          href={node.href}
          aria-description={waiting > 0 ? `${waiting} waiting` : undefined}
          aria-current={node.key === activeKey ? 'page' : undefined}
          className={cn(rowClasses, 'aria-[current]:bg-accent aria-[current]:font-medium')}
        >
          {label}
          {waiting > 0 && (
            <Badge
              aria-hidden
              data-count={waiting}
              className="ml-auto tabular-nums before:content-[attr(data-count)]"
            />
          )}
          <Pending />
        </Link>
      ) : (
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)} className={rowClasses}>
          {label}
          <ChevronRight
            className={cn('ml-auto size-3.5 text-muted-foreground transition-transform', open && 'rotate-90')}
          />
        </button>
      )}
      {open && node.children.length > 0 && (
        <Items nodes={node.children} activeKey={activeKey} className="mt-0.5 ml-[15px] border-l pl-2" />
      )}
    </li>
  );
}

function Items({
  nodes,
  activeKey,
  className,
}: {
  nodes: MenuNode[];
  activeKey: string | undefined;
  className?: string;
}): ReactNode {
  return (
    <ul className={cn('space-y-0.5', className)}>
      {nodes.map((node) => (
        <Item key={node.key} node={node} activeKey={activeKey} />
      ))}
    </ul>
  );
}

export function Navigation(): ReactNode {
  const { tree, trail } = useMenu();
  const activeKey = trail.at(-1)?.key;
  const nav = useRef<HTMLElement>(null);
  // Not scrollIntoView, which would also move the point at which the Tab key starts.
  useEffect(() => {
    const [list, item] = [nav.current, nav.current?.querySelector<HTMLElement>('[aria-current]')];
    if (!list || !item) return;
    const top = item.offsetTop - list.scrollTop;
    if (top < 0 || top + item.offsetHeight > list.clientHeight) list.scrollTop = item.offsetTop - list.clientHeight / 2;
  }, [activeKey]);
  return (
    <nav
      ref={nav}
      aria-label="Main"
      className="relative flex-1 space-y-4 overflow-y-auto mask-b-from-[calc(100%-1.5rem)] p-2 pb-6"
    >
      {MENU_SECTIONS.map(([scope, heading]) => {
        const nodes = tree.filter((node) => node.scope === scope);
        return (
          nodes.length > 0 && (
            <div key={scope}>
              <p className="px-2 pb-1 text-xs text-muted-foreground">{heading}</p>
              <Items nodes={nodes} activeKey={activeKey} />
            </div>
          )
        );
      })}
    </nav>
  );
}
