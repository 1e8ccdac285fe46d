'use client';

import dynamic from 'next/dynamic';
import type { CSSProperties, ReactNode } from 'react';

// A toast follows an action, so the first load can do without it.
const Sonner = dynamic(async () => (await import('sonner')).Toaster, { ssr: false });

const colors = {
  '--normal-bg': 'var(--popover)',
  '--normal-text': 'var(--foreground)',
  '--normal-border': 'var(--border)',
};

export function Toaster(): ReactNode {
  return <Sonner position="bottom-center" style={{ ...colors, fontFamily: 'inherit' } as CSSProperties} />;
}
