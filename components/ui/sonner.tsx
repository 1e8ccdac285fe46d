'use client';

import type { CSSProperties, ReactNode } from 'react';
import { Toaster as Sonner } from 'sonner';

const colors = {
  '--normal-bg': 'var(--popover)',
  '--normal-text': 'var(--foreground)',
  '--normal-border': 'var(--border)',
};

export function Toaster(): ReactNode {
  return <Sonner position="bottom-center" style={{ ...colors, fontFamily: 'inherit' } as CSSProperties} />;
}
