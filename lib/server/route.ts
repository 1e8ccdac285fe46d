import 'server-only';
import { unstable_rethrow } from 'next/navigation';
import type { NextRequest } from 'next/server';
import type { z } from 'zod';
import { AppError, toAppError } from './errors';

/** A GET handler that validates its query string, and answers JSON that no cache may keep. */
export function jsonRoute<Query>(
  schema: z.ZodType<Query>,
  read: (query: Query) => Promise<unknown>,
): (request: NextRequest) => Promise<Response> {
  const headers = { 'cache-control': 'private, no-store' };
  return async (request) => {
    try {
      const { data, error } = schema.safeParse(Object.fromEntries(request.nextUrl.searchParams));
      if (error)
        throw new AppError(400, 'invalid', `The parameter ${error.issues[0]?.path.join('.')} is missing or not valid.`);
      return Response.json(await read(data), { headers });
    } catch (thrown) {
      unstable_rethrow(thrown);
      const { status, reason, message } = toAppError(thrown);
      return Response.json({ reason, message }, { status, headers });
    }
  };
}
