import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { Table, TableCell, TableHead, TableRow } from '@/components/ui/table';
import type { ListQuery } from '@/lib/server/list';
import { cn } from '@/lib/ui/cn';
import { listHref } from '@/lib/ui/list-href';

export interface Column<Row, Sort extends string = string> {
  header: string;
  cell: (row: Row) => ReactNode;
  sort?: Sort;
  /** `wide` columns are left out at phone width. An `actions` column has no visible header. */
  kind?: 'wide' | 'number' | 'wide-number' | 'actions';
}

const kindClasses = {
  wide: 'max-md:hidden',
  number: 'text-right whitespace-nowrap tabular-nums',
  'wide-number': 'text-right whitespace-nowrap tabular-nums max-md:hidden',
  actions: 'w-px py-0 pl-0 sm:pl-0 text-right whitespace-nowrap',
};

function Header<Row>({ column: { header, sort, kind }, query }: { column: Column<Row>; query?: ListQuery }): ReactNode {
  const className = kind && kindClasses[kind];
  if (!sort || !query) {
    return (
      <TableHead className={className}>
        <span className={cn(kind === 'actions' && 'sr-only')}>{header}</span>
      </TableHead>
    );
  }
  const isSorted = query.sort === sort;
  const Arrow = query.descending ? ArrowDown : ArrowUp;
  const href = listHref(query.params, {
    sort,
    dir: isSorted && !query.descending ? 'desc' : undefined,
    page: undefined,
  });
  return (
    <TableHead className={className} aria-sort={isSorted ? (query.descending ? 'descending' : 'ascending') : undefined}>
      <Link href={href} scroll={false} className="inline-flex items-center gap-1 py-1 hover:text-foreground">
        {header}
        {isSorted && <Arrow className="size-3" />}
      </Link>
    </TableHead>
  );
}

export interface RowsProps<Row, Sort extends string> {
  noun: string;
  columns: readonly Column<Row, NoInfer<Sort>>[];
  rows: readonly Row[];
  rowKey: (row: Row) => string;
  query?: ListQuery<Sort>;
}

export function Rows<Row, Sort extends string>({
  noun,
  columns,
  rows,
  rowKey,
  query,
}: RowsProps<Row, Sort>): ReactNode {
  return (
    <Table aria-label={noun}>
      <thead>
        <TableRow>
          {columns.map((column) => (
            <Header key={column.header} column={column} query={query} />
          ))}
        </TableRow>
      </thead>
      <tbody>
        {rows.map((row) => (
          <TableRow key={rowKey(row)} className="h-12 hover:bg-sidebar">
            {columns.map(({ header, cell, kind }) => (
              <TableCell key={header} className={kind && kindClasses[kind]}>
                {cell(row)}
              </TableCell>
            ))}
          </TableRow>
        ))}
      </tbody>
    </Table>
  );
}

/** A row's name, with a quieter line below it. */
export function Titled({
  title,
  href,
  detail,
  mark,
}: {
  title: ReactNode;
  href?: string;
  detail?: ReactNode;
  /** A small sign after the name. */ mark?: ReactNode;
}): ReactNode {
  return (
    <div className="min-w-24 wrap-anywhere">
      <div className="font-medium">
        {href ? (
          <Link href={href} className="hover:underline">
            {title}
          </Link>
        ) : (
          title
        )}
        {mark}
      </div>
      {detail && <div className="text-xs text-muted-foreground">{detail}</div>}
    </div>
  );
}
