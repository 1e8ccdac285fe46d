import { getAttachment } from '@/lib/example/transactions/queries';
import { AppError } from '@/lib/server/errors';
import { id } from '@/lib/server/fields';
import { download, respond } from '@/lib/server/route';
import { requireUser } from '@/lib/server/session';

export function GET(_: Request, { params }: { params: Promise<{ attachment: string }> }): Promise<Response> {
  return respond(async () => {
    await requireUser();
    const { data: attachmentId } = id.safeParse((await params).attachment);
    const file = attachmentId && (await getAttachment(attachmentId));
    if (!file) throw new AppError(404, 'unknown_record', 'There is no such file, or you cannot see it.');
    return download(file.name, Buffer.from(file.base64, 'base64'));
  });
}
