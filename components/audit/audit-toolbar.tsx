'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Toolbar, type Filter } from '@/components/data-table/toolbar';
import { Button } from '@/components/ui/button';
import { useTimeZone } from '@/components/ui/time';

interface AuditToolbarProps {
  params: Record<string, string>;
  filters: Filter[];
  exportHref: string;
}

const DATES: Filter[] = [
  { name: 'from', label: 'From', isDate: true },
  { name: 'to', label: 'To', isDate: true },
];

/** Dates go into the URL with their zone, so that a link means the same days to whoever opens it. */
export function AuditToolbar({ params, filters, exportHref }: AuditToolbarProps): ReactNode {
  const ownZone = useTimeZone();
  const zone = params.zone ?? ownZone;
  return (
    <div className="grid grid-cols-1 gap-2">
      <Toolbar noun="changes" searchable={false} params={{ ...params, zone }} filters={[...filters, ...DATES]} />
      <div className="flex items-center justify-between gap-3">
        <p className="text-xs text-muted-foreground">
          {zone === ownZone
            ? `Dates and times are in your time zone, ${zone}.`
            : `The dates above are days in ${zone}. Times below are in your time zone, ${ownZone}.`}
        </p>
        <Button asChild variant="outline" size="sm">
          <a href={exportHref} download>
            <Download />
            Export CSV
          </a>
        </Button>
      </div>
    </div>
  );
}
