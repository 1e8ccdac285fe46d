import { redirect } from 'next/navigation';
import type { NextRequest } from 'next/server';
import { takeReturnPath } from '@/lib/auth/browser-notes';
import { finishProviderSignIn } from '@/lib/auth/providers';

export async function GET(request: NextRequest): Promise<never> {
  const next = await takeReturnPath();
  const isSignedIn = await finishProviderSignIn(request.nextUrl.searchParams.get('code'));
  redirect(isSignedIn ? next : `/sign-in?${new URLSearchParams({ failed: 'provider', next })}`);
}
