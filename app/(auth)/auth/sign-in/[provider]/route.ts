import { redirect } from 'next/navigation';
import type { NextRequest } from 'next/server';
import { noteReturnPath } from '@/lib/auth/browser-notes';
import { startProviderSignIn } from '@/lib/auth/providers';
import { safeReturnPath } from '@/lib/auth/return-path';

// A link and not a form, because the content security policy lets no form lead to another site.
export async function GET(request: NextRequest, { params }: { params: Promise<{ provider: string }> }): Promise<never> {
  await noteReturnPath(safeReturnPath(request.nextUrl.searchParams.get('next')));
  redirect((await startProviderSignIn((await params).provider)) ?? '/sign-in?failed=provider');
}
