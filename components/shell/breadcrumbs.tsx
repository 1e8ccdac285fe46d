'use client';

import { ChevronRight } from 'lucide-react';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { Link } from '@/components/ui/link';
import { scopePath } from '@/lib/access/scope';
import { useMenu } from './use-menu';

/** The organization, the project, the menu's trail, and the page's own title where the menu has no item for it. */
export function Breadcrumbs({ title }: { title: string }): ReactNode {
  const { organization, project } = useWorkspace();
  const { trail } = useMenu();
  const pathname = usePathname();
  const crumbs = [
    { label: organization.name, href: scopePath({ org: organization.slug }) },
    ...(project ? [{ label: project.name, href: scopePath({ org: organization.slug, project: project.slug }) }] : []),
    ...trail,
    ...(trail.at(-1)?.href === pathname ? [] : [{ label: title, href: null }]),
  ];
  return (
    <nav aria-label="Breadcrumb">
      <ol className="flex flex-wrap items-center gap-x-1 text-[13px] text-muted-foreground">
        {crumbs.map(({ label, href }, index) => {
          const isLast = index === crumbs.length - 1;
          return (
            <li
              key={index}
              aria-current={isLast ? 'page' : undefined}
              // On a phone the title, just below, names the page.
              className="flex items-center gap-1 aria-[current]:text-foreground max-sm:aria-[current]:sr-only"
            >
              {index > 0 && <ChevronRight className="size-3" />}
              {href && !isLast ? (
                <Link href={href} className="max-w-48 truncate py-1 hover:text-foreground">
                  {label}
                </Link>
              ) : (
                <span className="max-w-48 truncate py-1">{label}</span>
              )}
            </li>
          );
        })}
      </ol>
    </nav>
  );
}
