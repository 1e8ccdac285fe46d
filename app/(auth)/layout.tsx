import type { ReactNode } from 'react';
import { Logo } from '@/components/shell/logo';

export default function AuthLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center gap-6 bg-sidebar px-4 py-10 md:py-[10dvh]">
      <Logo />
      {children}
    </main>
  );
}
