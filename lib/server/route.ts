import 'server-only';
import { unstable_rethrow } from 'next/navigation';
import type { NextRequest } from 'next/server';
import type { z } from 'zod';
import { AppError, toAppError } from './errors';

const headers = { 'cache-control': 'private, no-store' };

/** A route handler's body. Whatever it throws is answered as JSON, with the error's status. */
export async function respond(answer: () => Promise<Response>): Promise<Response> {
  try {
    return await answer();
  } catch (thrown) {
    unstable_rethrow(thrown);
    const { status, reason, message } = toAppError(thrown);
    return Response.json({ reason, message }, { status, headers });
  }
}

/** A GET handler that validates its query string, and answers JSON that no cache may keep. */
export function jsonRoute<Query>(
  schema: z.ZodType<Query>,
  read: (query: Query) => Promise<unknown>,
): (request: NextRequest) => Promise<Response> {
  return (request) =>
    respond(async () => {
      const { data, error } = schema.safeParse(Object.fromEntries(request.nextUrl.searchParams));
      if (error)
        throw new AppError(400, 'invalid', `The parameter ${error.issues[0]?.path.join('.')} is missing or not valid.`);
      return Response.json(await read(data), { headers });
    });
}

/** Always a download, never a page, whatever the file holds or is called. */
export function download(name: string, content: Buffer<ArrayBuffer> | ReadableStream<Uint8Array>): Response {
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return new Response(content, {
    headers: {
      ...headers,
      'content-type': 'application/octet-stream',
      'content-disposition': `attachment; filename*=UTF-8''${encoded}`,
      'x-content-type-options': 'nosniff',
    },
  });
}
