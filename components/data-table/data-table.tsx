import type { ReactNode } from 'react';
import type { ListQuery, Page } from '@/lib/server/list';
import { EmptyState, NoMatch, ShowAll } from './empty-state';
import { Pagination } from './pagination';
import { Rows, type RowsProps } from './rows';
import { Toolbar, type Filter } from './toolbar';

interface DataTableProps<Row, Sort extends string> extends Omit<RowsProps<Row, Sort>, 'rows'> {
  page: Page<Row>;
  query: ListQuery<Sort>;
  filters?: readonly Filter[];
  /** Shown when there is nothing yet, as opposed to nothing that matches. */
  empty: ReactNode;
  /** The list with nothing narrowed, where that needs parameters. */
  allHref?: string;
}

/** The one list: search, filters, sort and paging, all in the URL and all done on the server. */
export function DataTable<Row, Sort extends string>({
  page,
  filters = [],
  empty,
  allHref,
  ...table
}: DataTableProps<Row, Sort>): ReactNode {
  const { noun, query } = table;
  const isNarrowed =
    query.search !== '' ||
    query.page > 1 ||
    query.params.id ||
    filters.some((filter) => query.params[filter.name] && !('isView' in filter));
  return (
    <div className="grid grid-cols-1 gap-3">
      <Toolbar noun={noun} params={query.params} filters={filters} />
      {page.rows.length > 0 && (
        <>
          <Rows {...table} rows={page.rows} />
          {query.params.id && (
            <p className="text-muted-foreground">
              Only the one that the link named is shown. <ShowAll />
            </p>
          )}
          <Pagination noun={noun} {...query} total={page.total} />
        </>
      )}
      {page.rows.length === 0 &&
        (isNarrowed ? <NoMatch noun={noun} allHref={allHref} /> : <EmptyState>{empty}</EmptyState>)}
    </div>
  );
}
