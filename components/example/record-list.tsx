import type { ReactNode } from 'react';
import { manageAccessActions } from '@/components/access/manage-access/manage-access';
import { RestrictedMark } from '@/components/access/restricted';
import { DataTable } from '@/components/data-table/data-table';
import { Titled, type Column } from '@/components/data-table/rows';
import type { SelectFilter } from '@/components/data-table/toolbar';
import { ActionMenu, type MenuAction } from '@/components/form/action-menu';
import type { Restrictable } from '@/lib/access/sensitivity';
import { listRecords, type Rows, type Selection } from '@/lib/example/queries';
import { readListQuery, type SearchParams } from '@/lib/server/list';
import type { Context } from '@/lib/server/workspace';

interface RecordListProps<View extends keyof Rows> extends Selection {
  context: Context;
  searchParams: SearchParams;
  view: View;
  noun: string;
  /** The first column, and the default order. */
  title: {
    header: string;
    sort?: string;
    text?: (row: Rows[View]) => string;
    detail?: (row: Rows[View]) => ReactNode;
    href?: (row: Rows[View]) => string;
  };
  columns: Column<Rows[View]>[];
  /** Each is named for the column that it narrows. */
  filters?: SelectFilter[];
  actions?: (row: Rows[View]) => MenuAction[];
  /** Adds Manage access to each row's menu. */
  recordType?: string;
  empty?: string;
}

/** Every list of the example: search, filters, sort, paging, a lock on restricted rows, and a menu for each. */
export async function RecordList<View extends keyof Rows>(props: RecordListProps<View>): Promise<ReactNode> {
  const {
    context,
    searchParams,
    view,
    noun,
    title,
    columns,
    filters = [],
    actions,
    recordType,
    empty,
    ...selection
  } = props;
  const { sort = 'name', text = (row) => ('name' in row ? row.name : '') } = title;
  const query = readListQuery(searchParams, [sort, ...columns.flatMap((column) => column.sort ?? [])]);
  const filtered = filters.flatMap(({ name, options }) =>
    options.flatMap(({ value }) => (value && value === query.params[name] ? [[name, value]] : [])),
  );
  const page = await listRecords(context, view, query, {
    ...selection,
    where: { ...Object.fromEntries(filtered), ...selection.where },
  });

  const titleCell = (row: Rows[View]): ReactNode => (
    <Titled
      title={text(row)}
      href={title.href?.(row)}
      detail={title.detail?.(row)}
      mark={<RestrictedMark record={row as Partial<Restrictable>} />}
    />
  );
  const menuOf = (row: Rows[View]): MenuAction[] => [
    ...(actions?.(row) ?? []),
    ...(recordType ? manageAccessActions(context, { type: recordType, id: row.id }) : []),
  ];
  const menus = new Map(page.rows.map((row) => [row, menuOf(row)] as const).filter(([, menu]) => menu.length > 0));
  const menuColumn: Column<Rows[View]> = {
    header: 'Actions',
    kind: 'actions',
    cell: (row) => menus.has(row) && <ActionMenu subject={text(row)} actions={menus.get(row) ?? []} />,
  };

  return (
    <DataTable
      noun={noun}
      page={page}
      query={query}
      filters={filters}
      rowKey={(row) => row.id}
      empty={empty ?? `There are no ${noun} here for you yet.`}
      columns={[{ header: title.header, sort, cell: titleCell }, ...columns, ...(menus.size > 0 ? [menuColumn] : [])]}
    />
  );
}
