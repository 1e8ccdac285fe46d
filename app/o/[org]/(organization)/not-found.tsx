export { NotFound as default } from '@/components/shell/status-pages';
