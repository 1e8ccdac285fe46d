'use client';

export { LoadFailed as default } from '@/components/shell/status-pages';
