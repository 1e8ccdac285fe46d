import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { listHref } from '@/lib/ui/list-href';

interface PaginationProps {
  noun: string;
  params: Record<string, string>;
  /** The URL parameter that holds the page. */
  param?: string;
  page: number;
  pageSize: number;
  total: number;
}

export function Pagination({ noun, params, param = 'page', page, pageSize, total }: PaginationProps): ReactNode {
  const [first, last, all] = [(page - 1) * pageSize + 1, Math.min(page * pageSize, total), total].map((count) =>
    count.toLocaleString('en'),
  );
  const step = (label: string, to: number, exists: boolean): ReactNode => (
    <Button asChild={exists} variant="outline" size="sm" disabled={!exists}>
      {exists ? <Link href={listHref(params, { [param]: String(to) })}>{label}</Link> : label}
    </Button>
  );
  if (total <= pageSize) return null;
  return (
    <nav aria-label={`Pages of ${noun}`} className="flex items-center gap-2">
      <p className="mr-auto text-muted-foreground">{`${first}–${last} of ${all} ${noun}`}</p>
      {step('Previous', page - 1, page > 1)}
      {step('Next', page + 1, page * pageSize < total)}
    </nav>
  );
}
