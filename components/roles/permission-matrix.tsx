import { Check, CornerDownRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { NoMatch } from '@/components/data-table/empty-state';
import { Pagination } from '@/components/data-table/pagination';
import { Titled } from '@/components/data-table/rows';
import { Toolbar, type Filter } from '@/components/data-table/toolbar';
import { Link } from '@/components/ui/link';
import { Table, TableCell, TableHead, TableRow } from '@/components/ui/table';
import type { Source } from '@/lib/access/role-contents';
import type { CatalogPermission } from '@/lib/roles/queries';
import { pageOfArray, readListQuery, wholeNumber, type SearchParams } from '@/lib/server/list';
import { groupBy } from '@/lib/ui/group-by';
import { matchesSearch } from '@/lib/ui/text';

export interface MatrixColumn {
  key: string;
  label: string;
  href?: string;
  /** Organization permissions do not apply to it. */
  projectOnly: boolean;
  /** Called only for the columns on show. */
  contents: () => Map<string, Source>;
  /** Makes each mark a link. */
  whyPath?: (key: string) => string;
}

interface PermissionMatrixProps {
  /** What the columns are. */
  noun: string;
  catalog: CatalogPermission[];
  columns: MatrixColumn[];
  searchParams: SearchParams;
  filters?: Filter[];
}

const ROWS = 100;
const COLUMNS = 20;

function Mark({ source }: { source: Source | undefined }): ReactNode {
  if (!source) return <span role="img" aria-label="No" className="inline-block h-px w-2 bg-input align-middle" />;
  if (source.kind === 'direct') return <Check role="img" aria-label="Yes" className="inline size-4 text-primary" />;
  const label = `Yes, ${source.kind === 'inherited' ? 'inherited from' : 'implied by'} ${source.from}`;
  return (
    <span role="img" aria-label={label} title={label}>
      <CornerDownRight className="inline size-3.5 text-primary" />
    </span>
  );
}

function Cell({ href, source }: { href: string | undefined; source: Source | undefined }): ReactNode {
  if (!href) return <Mark source={source} />;
  return (
    <Link href={href} title="Why?" className="inline-block rounded-md px-4 py-1 hover:bg-accent">
      <Mark source={source} />
    </Link>
  );
}

/** Permissions by module, against roles or scopes. Both sides are paged, since either can be long. */
export function PermissionMatrix({ noun, catalog, columns, searchParams, filters }: PermissionMatrixProps): ReactNode {
  const query = readListQuery(searchParams, ['module'], ROWS);
  const columnPage = wholeNumber(query.params.columns);
  const shown = columns
    .slice((columnPage - 1) * COLUMNS, columnPage * COLUMNS)
    .map((column) => ({ ...column, held: column.contents() }));
  const applies = ({ scope }: CatalogPermission, column: MatrixColumn): boolean =>
    scope === 'project' || !column.projectOnly;
  const { rows, total } = pageOfArray(
    catalog.filter(
      (each) =>
        shown.some((column) => applies(each, column)) &&
        matchesSearch(query.search, each.module, each.description, each.key),
    ),
    query,
  );

  return (
    <div className="grid grid-cols-1 gap-3">
      <Toolbar noun="permissions" params={query.params} filters={filters} />
      {rows.length === 0 ? (
        <NoMatch noun={shown.length === 0 ? noun : 'permissions'} />
      ) : (
        <Table aria-label={`Permissions by ${noun}`}>
          <thead>
            <TableRow>
              <TableHead className="sticky left-0 min-w-40 md:min-w-56">Permission</TableHead>
              {shown.map(({ key, label, href }) => (
                <TableHead key={key} className="max-w-32 px-1.5 sm:px-1.5 py-2 text-center whitespace-normal">
                  {href ? (
                    <Link href={href} className="inline-block py-1 hover:text-foreground hover:underline">
                      {label}
                    </Link>
                  ) : (
                    label
                  )}
                </TableHead>
              ))}
            </TableRow>
          </thead>
          {groupBy(rows, ({ module }) => module).map(([module, permissions]) => (
            <tbody key={module}>
              <TableRow>
                <TableHead scope="rowgroup" colSpan={shown.length + 1} className="h-7 text-foreground">
                  <span className="sticky left-3">{module}</span>
                </TableHead>
              </TableRow>
              {permissions.map((permission) => (
                <TableRow key={permission.key}>
                  <th scope="row" className="sticky left-0 bg-background px-3 py-1.5 text-left font-normal">
                    <Titled
                      title={<span className="font-normal">{permission.description}</span>}
                      detail={<code>{permission.key}</code>}
                    />
                  </th>
                  {shown.map((column) => (
                    <TableCell key={column.key} className="text-center">
                      {applies(permission, column) ? (
                        <Cell href={column.whyPath?.(permission.key)} source={column.held.get(permission.key)} />
                      ) : (
                        <span className="sr-only">Does not apply</span>
                      )}
                    </TableCell>
                  ))}
                </TableRow>
              ))}
            </tbody>
          ))}
        </Table>
      )}
      <Pagination noun="permissions" {...query} total={total} />
      <Pagination
        noun={noun}
        params={query.params}
        param="columns"
        page={columnPage}
        pageSize={COLUMNS}
        total={columns.length}
      />
    </div>
  );
}
