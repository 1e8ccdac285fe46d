export { ShellLayout as default } from '@/components/shell/shell-layout';
