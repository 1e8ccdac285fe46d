import type { Sql, TransactionSql } from 'postgres';
import { CliError } from '../output';

export type Queryable = Sql | TransactionSql;

const CONNECTION_LOST = ['CONNECTION_CLOSED', 'ECONNRESET', 'EPIPE', '57P01', '57P02'];

function isConnectionLost(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return ('code' in error && CONNECTION_LOST.includes(String(error.code))) || isConnectionLost(error.cause);
}

/** As `sql.begin`, which on a lost connection would crash the process by writing its rollback to the closed socket. */
export async function inTransaction<Result>(sql: Sql, work: (tx: TransactionSql) => Promise<Result>): Promise<Result> {
  // The work is then left pending, and the connection's own end rejects the transaction.
  const unlessLost = (error: unknown): Promise<never> =>
    isConnectionLost(error) ? new Promise(() => undefined) : Promise.reject(error);
  try {
    return (await sql.begin(async (tx) => ({ result: await work(tx).catch(unlessLost) }))).result;
  } catch (error) {
    if (!isConnectionLost(error)) throw error;
    throw new CliError('The connection to the database was lost. Nothing is half done, so run the command again.');
  }
}
