export { EXACT_SHARE, ifInTime } from '../bounds.ts';
