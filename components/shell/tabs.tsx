'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';

export interface Tab {
  label: string;
  href: string;
}

/** Links between the pages of one subject. A single tab is no choice, so it shows nothing. */
export function Tabs({ tabs }: { tabs: (Tab | false)[] }): ReactNode {
  const pathname = usePathname();
  const shown = tabs.filter((tab) => tab !== false);
  return (
    shown.length > 1 && (
      <nav aria-label="Sections" className="-mt-2 flex gap-5 border-b">
        {shown.map(({ label, href }) => (
          <Link
            key={href}
            href={href}
            aria-current={href === pathname ? 'page' : undefined}
            className="-mb-px border-b-2 border-transparent py-2 text-muted-foreground hover:text-foreground aria-[current]:border-primary aria-[current]:font-medium aria-[current]:text-foreground"
          >
            {label}
          </Link>
        ))}
      </nav>
    )
  );
}
