// A list's state lives in its URL: ?q=…&sort=…&dir=desc&page=2, and one parameter per filter.
import { z } from 'zod';
import { dataOf, type Reply } from './replies';

export type SearchParams = Record<string, string | string[] | undefined>;

export interface ListQuery<Sort extends string = string> {
  /** The URL's parameters, to build links that change one of them. */
  params: Record<string, string>;
  search: string;
  sort: Sort;
  descending: boolean;
  page: number;
  pageSize: number;
  offset: number;
}

export interface Page<Row> {
  rows: Row[];
  total: number;
}

export function wholeNumber(text: string | undefined): number {
  return /^[1-9]\d{0,5}$/.test(text ?? '') ? Number(text) : 1;
}

export function oneOf<Value extends string>(text: string | undefined, values: readonly Value[]): Value | undefined {
  return values.find((value) => value === text);
}

/** The first value of each parameter. */
export function readParams(searchParams: SearchParams): Record<string, string> {
  return Object.fromEntries(Object.entries(searchParams).map(([name, value]) => [name, [value].flat()[0] ?? '']));
}

/** The first sort is the default. A parameter that makes no sense counts as absent. */
export function readListQuery<const Sort extends string>(
  searchParams: SearchParams,
  sorts: readonly [Sort, ...Sort[]],
  pageSize = 25,
): ListQuery<Sort> {
  const params = readParams(searchParams);
  const page = wholeNumber(params.page);
  return {
    params,
    // Short enough for a URL once it is escaped and repeated for each column.
    search: [...(params.q ?? '').replaceAll('\0', '').trim()].slice(0, 64).join(''),
    sort: oneOf(params.sort, sorts) ?? sorts[0],
    descending: params.dir === 'desc',
    page,
    pageSize,
    offset: (page - 1) * pageSize,
  };
}

export type Slice = Pick<ListQuery, 'search' | 'pageSize' | 'offset'>;

interface PageArguments {
  p_search: string;
  p_limit: number;
  p_offset: number;
}

/** What every `list_…` RPC with pages takes. */
export function pageArguments({ search, pageSize, offset }: Slice): PageArguments {
  return { p_search: search, p_limit: pageSize, p_offset: offset };
}

/** The same for one that can be sorted. */
export function listArguments(query: ListQuery): PageArguments & { p_descending: boolean } {
  return { ...pageArguments(query), p_descending: query.descending };
}

/** What every `list_…` RPC returns. */
export function pageOf<Row>(row: z.ZodType<Row>): z.ZodType<Page<Row>> {
  return z.object({ rows: z.array(row), total: z.number() });
}

const CHARACTER_NAMES: Record<string, string> = { '"': 'quotation-mark', '\\': 'backslash' };

/**
 * An `or` filter for rows in which any of these columns contains the text. It is a regular expression, because `ilike`
 * has a wildcard that cannot be escaped. Special characters become collating elements such as `[[.(.]]`, which need
 * no backslash: PostgREST and Lite read those differently.
 */
export function containing(search: string, columns: readonly string[]): string {
  const pattern = search.replace(/["\\^$.*+?()[\]{}|]/g, (special) => `[[.${CHARACTER_NAMES[special] ?? special}.]]`);
  return columns.map((column) => `${column}.imatch."${pattern}"`).join();
}

export function pageOfArray<Row>(rows: readonly Row[], { offset, pageSize }: ListQuery): Page<Row> {
  return { rows: rows.slice(offset, offset + pageSize), total: rows.length };
}

interface Pageable<Row> {
  order(column: string, options?: { ascending?: boolean }): this;
  range(from: number, to: number): PromiseLike<Reply<Row[]> & { count: number | null }>;
}

/** Sorts and pages a `select(…, { count: 'exact' })` of a table with an id, whose sorts are column names. */
export async function pageOfTable<Row>(select: Pageable<Row>, query: ListQuery): Promise<Page<Row>> {
  const sorted = select.order(query.sort, { ascending: !query.descending }).order('id');
  const reply = await sorted.range(query.offset, query.offset + query.pageSize - 1);
  const isPastTheEnd = reply.status === 416;
  return isPastTheEnd ? { rows: [], total: 0 } : { rows: dataOf(reply), total: reply.count ?? 0 };
}
